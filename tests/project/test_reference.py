from reference import PAGE, reference

from forgalom.desk.codec import public_commands


def test_the_manual_lists_every_command_as_it_is():
    """A change here is a change to what programs may rely on: add, but never take away. Then run `make reference`."""
    assert PAGE.read_text("utf-8") == reference()


def test_every_command_says_what_it_means():
    commands = set(public_commands().values())
    assert [command.tag for command in commands if command.__doc__ == command.__name__] == []
