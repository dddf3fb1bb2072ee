"""`apply` and `draw`."""

from schett.cli.options.shared import Command, formats, parentheses


def add(command: Command) -> None:
    apply = command("apply", "objects.apply", "apply a statistic or map")
    apply.add_argument("name", metavar="NAME")
    apply.add_argument("objects", nargs="*", metavar="OBJECT", help="default: one a line from standard input")
    apply.add_argument("--family", metavar="FAMILY", help="the kind of object, where NAME serves several")
    parentheses(apply)
    draw = command("draw", "objects.draw", "draw an object, or an object and its image", json=False)
    draw.add_argument("name", metavar="NAME", help="the object's family, a map to apply, or a statistic to highlight")
    draw.add_argument("object", metavar="OBJECT")
    draw.add_argument("--highlight", metavar="STATISTIC")
    formats(draw, "text", "svg", "tikz")
    parentheses(draw)
