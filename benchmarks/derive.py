"""`schett derive`, as whole commands with the usual limits."""

import json
from functools import partial

from measuring import finish, report, schett, seconds


def with_an_equation(*arguments: str) -> None:
    assert json.loads(schett("derive", *arguments, "--json"))["standing"] == "derived"


for job in (("av231", "mnd(p), mna(inverse(p))"), ("av321", "fix(p), exc(p)"), ("plane_tree", "mark(T)")):
    report(f"derive {' '.join(job)}", seconds(partial(with_an_equation, *job), 1), "s", at_most=30)
for expressions in ("oar(p), ear(p)", "lpk_e(p), lpk_o(p)"):
    took = seconds(partial(with_an_equation, "av321", expressions, "--order", "30"), 1)
    report(f"derive av321 {expressions} --order 30", took, "s")
for job in (("av231", "inv(p)"), ("av231", "lds(p)"), ("av132", "fix(p)")):
    report(f"derive {' '.join(job)}: none", seconds(partial(schett, "derive", *job, status=1), 1), "s")
finish()
