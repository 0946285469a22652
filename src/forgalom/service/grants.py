"""Roles as an administrator gives them: checked against the desks that there are."""

import re
import time
from collections.abc import Sequence

from forgalom.base.errors import BadInput
from forgalom.base.names import find
from forgalom.base.text import Text, _
from forgalom.kernel.state import Desk, attendant_at, attended, crew_of
from forgalom.service.seats import posts_of, role_for
from forgalom.store import accounts, logins
from forgalom.store.database import Database
from forgalom.store.journal import Journal
from forgalom.store.roles import EVERYONE, OPENERS, ROLE_NAMES, TRAINING, Grant, Role, everywhere
from forgalom.traffic.posts import post_name

AT_ONE_POST: tuple[Role, ...] = ("block-post", "attendant", "crew")
STARTING_LINK_S = 12 * 3600


def standing_posts(journal: Journal) -> dict[str, Role]:
    """A desk's posts, but for those that come and go with the trains, and the role that works each."""
    opening = journal.opening()
    desk = Desk(opening.railway, opening.mode, opening.start)
    return {post: role_for(desk, post) for post in posts_of(desk)}


def checked_grant(database: Database, role: str, desk: int | None = None, post: str | None = None) -> Grant:
    known = find({role: role for role in EVERYONE}, role, _("There is no role {name}.", name=role[:40]))
    name = ROLE_NAMES[known]
    if known == "administrator" and (desk is not None or post):
        raise BadInput(_("An administrator looks after every desk, so name none."))
    if (desk is None and post) or (known in AT_ONE_POST and not post):
        raise BadInput(_("{role}: name both the desk and the post.", role=name))
    if desk is None:
        return Grant(known)
    journal = Journal(database, desk)
    if known in TRAINING and journal.head.mode == "live":
        raise BadInput(_("Training never touches a live desk."))
    if known == "crew":
        train = re.fullmatch(r"(?:crew )?([0-9]{1,6}(?:-[0-9])?)", post or "")
        if not train or not journal.opening().railway.telephone:
            raise BadInput(_("A crew's post is a train number, on a telephone-worked line."))
        return Grant(known, desk, crew_of(train[1]))
    fitting = {p: p for p, its in standing_posts(journal).items() if known in (its, "viewer", *TRAINING)}
    if known == "attendant" and post and not attended(post):
        post = attendant_at(post)
    missing = _("{role}: this desk has no such post as {post}.", role=name, post=post or "")
    return Grant(known, desk, find(fitting, post, missing) if post else None)


def read_grant(database: Database, written: str) -> Grant:
    """`viewer`, `controller:3` or `block-post:3:Karád`."""
    role, desk, post = (*written.split(":", 2), "", "")[:3]
    if desk and not re.fullmatch(r"[0-9]{1,9}", desk):
        raise BadInput(_("Write a role as ROLE, ROLE:DESK or ROLE:DESK:POST, with the desk's number."))
    return checked_grant(database, role, int(desk) if desk else None, post or None)


def written(grant: Grant) -> str:
    return ":".join(str(part) for part in (grant.role, grant.desk, grant.post) if part)


def described(grant: Grant) -> Text:
    name = ROLE_NAMES[grant.role]
    if grant.desk and grant.post:
        return _("{role}, desk {desk}, {post}", role=name, desk=grant.desk, post=post_name(grant.post))
    return _("{role}, desk {desk}", role=name, desk=grant.desk) if grant.desk else name


def new_token(database: Database, name: str, grants: Sequence[Grant], days: int | None, made_by: str) -> str:
    """With an account's name it acts as that account. With any other it has roles of its own."""
    account, expires = accounts.account_called(database, name), time.time() + days * 86_400 if days else None
    if account and (grants or account.disabled):
        raise BadInput(
            _("{name} is an account. Its token has the account's roles, while it is enabled.", name=account.name)
        )
    if not account and not grants:
        raise BadInput(_("There is no account called {name}, so the token needs a role.", name=name[:60]))
    name = account.name if account else accounts.free_name(database, name)
    login = logins.Login(name, tuple(grants), "token", expires, account.id if account else None, made_by=made_by)
    return logins.issue(database, login)


def starting_link(database: Database, demo: bool) -> str | None:
    """The secret of the link that a server prints. It stands in for accounts only until there is an administrator."""
    administered = accounts.administered(database)
    if administered:
        logins.revoke_made_by(database, logins.SERVER)
    if administered and not demo:
        return None
    grants, maker = (everywhere(*TRAINING), logins.DEMO) if demo else (everywhere(*OPENERS), logins.SERVER)
    login = logins.Login("Forgalomirányító", grants, "link", time.time() + STARTING_LINK_S, made_by=maker)
    return logins.issue(database, login)
