"""A listing as machine code. Nothing else imports Numba."""

from collections.abc import Callable
from functools import cache
from types import FunctionType
from typing import Any

import numba.extending

from schett.sweeps.users import runtime
from schett.sweeps.users.translation.listing import Listing

_numba: Any = numba  # only some releases have annotations
njit, types, intrinsic = _numba.njit, _numba.types, _numba.extending.intrinsic
_WORD, _HEAP = types.int64, types.CPointer(types.int64)
_OPTIONS = {"_nrt": False, "no_cfunc_wrapper": True, "error_model": "numpy"}  # the listing guards each division


def _guard(context: Any, builder: Any, failed: Any) -> None:
    with builder.if_then(failed, likely=False):
        context.call_conv.return_user_exc(builder, runtime.Tripped)


def _require(context: Any, builder: Any, condition: Any) -> Any:
    _guard(context, builder, builder.not_(condition))
    return context.get_dummy_value()


def _fits(context: Any, builder: Any, number: Any) -> Any:
    shifted = builder.add(number, number.type(runtime.LIMIT))
    _guard(context, builder, builder.icmp_unsigned(">=", shifted, number.type(2 * runtime.LIMIT)))
    return number


def _product(context: Any, builder: Any, a: Any, b: Any) -> Any:
    pair = builder.smul_with_overflow(a, b)
    _guard(context, builder, builder.extract_value(pair, 1))
    return _fits(context, builder, builder.extract_value(pair, 0))


def _position(context: Any, builder: Any, index: Any, length: Any) -> Any:
    place = builder.select(builder.icmp_signed("<", index, index.type(0)), builder.add(index, length), index)
    _guard(context, builder, builder.icmp_unsigned(">=", place, length))
    return place


def _lowered(signature: Any, instructions: Callable[..., Any]) -> Any:
    """A function of `runtime`, written out where it is called: compiling each by itself would take 50 ms."""

    def typed(*_: Any) -> Any:
        return signature, lambda context, builder, _, arguments: instructions(context, builder, *arguments)

    by_count = [lambda _, a: typed(), lambda _, a, b: typed(), lambda _, a, b, c: typed()]
    return intrinsic(by_count[len(signature.args) - 1])


def _pointer(_: Any, array: Any) -> Any:
    def data(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        return context.make_array(array)(context, builder, arguments[0]).data

    return types.CPointer(array.dtype)(array), data


_INLINE = {
    "require": _lowered(types.none(types.boolean), _require),
    "fits": _lowered(_WORD(_WORD), _fits),
    "product": _lowered(_WORD(_WORD, _WORD), _product),
    "position": _lowered(_WORD(_WORD, _WORD), _position),
    "select": _lowered(_WORD(types.boolean, _WORD, _WORD), lambda _, builder, *parts: builder.select(*parts)),
    "pointer": intrinsic(_pointer),
}


def _compile(names: dict[str, Any], name: str, signature: Any, inner: bool = True) -> None:
    names[name] = function = njit(no_cpython_wrapper=inner, forceinline=inner, **_OPTIONS)(names[name])
    function.compile(signature)
    function.disable_compile()


@cache
def _containers() -> dict[str, Any]:
    names = vars(runtime) | _INLINE
    for name, signature in (("new", _WORD(_HEAP, _WORD)), ("append", types.none(_HEAP, _WORD, _WORD))):
        names[name] = FunctionType(names[name].__code__, names)
        _compile(names, name, signature)
    return names


def compiled(listing: Listing) -> Callable[..., None]:
    text = listing.text
    names: dict[str, Any] = dict(_containers() if "new(" in text or "append(" in text else _INLINE, __name__=__name__)
    exec(text, names)
    for routine in listing.routines:
        result, *parameters = (types.float64 if is_float else _WORD for is_float in routine.floats)
        _compile(names, routine.name, result(_HEAP, _WORD, *parameters))
    arrays = (_WORD, types.int8, _WORD, _WORD, types.float64 if listing.result is float else _WORD)
    _compile(names, "run", types.none(*(kind[::1] for kind in arrays), *[_WORD] * 4), inner=False)
    run: Callable[..., None] = names["run"]
    return run
