// Which hours and which part of the line the graph shows, and where things fall on the screen.

const HOUR = 3600;
const SHORTEST = HOUR / 4;
const LONGEST = 24 * HOUR;
const LEAST_OF_THE_LINE = 0.08;
const NOW_AT = 0.35; // of the width, while the graph moves with the clock

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

export class View {
  since = 0;
  span = 3 * HOUR;
  first = 0; // the share of the line that lies above the paper
  share = 1;
  following = true;
  paper = { left: 0, top: 0, width: 1, height: 1 };
  ends = [0, 1];

  get until() {
    return this.since + this.span;
  }

  across(time) {
    return this.paper.left + ((time - this.since) / this.span) * this.paper.width;
  }

  down(x) {
    const [start, end] = this.ends;
    return this.paper.top + (((x - start) / (end - start) - this.first) / this.share) * this.paper.height;
  }

  timeAt(pixel) {
    return this.since + ((pixel - this.paper.left) / this.paper.width) * this.span;
  }

  shows(time, x) {
    const depth = this.down(x) - this.paper.top;
    return time >= this.since && time <= this.until && depth > -1 && depth < this.paper.height + 1;
  }

  keepUp(now) {
    if (this.following) this.since = now - NOW_AT * this.span;
  }

  // By shares of the paper.
  pan(right, down) {
    this.since += right * this.span;
    this.first = clamp(this.first + down * this.share, 0, 1 - this.share);
    if (right) this.following = false;
  }

  // What lies at the share `about` of the paper stays there.
  zoomTime(factor, about = 0.5) {
    const span = clamp(this.span * factor, SHORTEST, LONGEST);
    this.since += (this.span - span) * (this.following ? NOW_AT : about);
    this.span = span;
  }

  zoomLine(factor, about = 0.5) {
    const share = clamp(this.share * factor, LEAST_OF_THE_LINE, 1);
    this.first = clamp(this.first + (this.share - share) * about, 0, 1 - share);
    this.share = share;
  }

  centre(time) {
    Object.assign(this, { since: time - this.span / 2, following: false });
  }

  home() {
    Object.assign(this, { first: 0, share: 1, following: true });
  }
}

const formats = new Map();
// The railway's clock, wherever the browser is. Swedish is written as ISO 8601 is.
export function stamp(time, zone) {
  const options = { timeZone: zone, dateStyle: "short", timeStyle: "medium" };
  if (!formats.has(zone)) formats.set(zone, new Intl.DateTimeFormat("sv", options));
  return formats.get(zone).format(time * 1000);
}

export const hhmm = (time, zone) => stamp(time, zone).slice(11, 16);
export const keyOf = (train) => `${train.number} ${train.departure}`;
