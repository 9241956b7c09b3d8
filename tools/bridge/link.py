"""Function calls in both directions. A call may be answered by further calls, to any depth, before it returns."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from optimcompat.tools.bridge.errors import Frame, PeerEndedError, ScriptError
from optimcompat.tools.bridge.pipes import Kind, Message, Pipes
from optimcompat.tools.bridge.wire import Decoder, Reference, encode

Answer = Callable[["Link", str, int, list[Any]], Sequence[Any]]
"""Answers the peer's calls: (link, name, nargout, arguments) -> outputs."""

DEAL_MISMATCH = "deal: nargin > 1 and nargin != nargout"
MOST_OUTPUTS = 4  # [c, ceq, gc, gceq]


class Link:
    def __init__(self, pipes: Pipes, service: Answer) -> None:
        self._pipes = pipes
        self._service = service
        self._last_failure: ScriptError | None = None

    def call(self, function: str | Reference, nargout: int, *arguments: Any) -> list[Any]:
        """Call one of the peer's functions, and answer the peer's own calls until it returns."""
        self._pipes.send(_request(function, nargout, arguments))
        while (message := self._pipes.receive()).kind is Kind.CALL:
            self._answer(message)
        values = self._decode(message)
        if message.kind is Kind.RETURN:
            return values
        identifier, text, *places = values
        frames = [Frame(places[at], places[at + 1], int(places[at + 2])) for at in range(0, len(places), 3)]
        self._last_failure = ScriptError(text, identifier, frames)
        raise self._last_failure

    def serve(self) -> None:
        """Answer the peer's calls until it ends."""
        try:
            while True:
                self._answer(self._pipes.receive())
        except PeerEndedError:
            return

    def quit(self) -> None:
        """Ask the peer to exit, and wait until it has."""
        self._pipes.send(Message(Kind.QUIT, encode(())))
        self.serve()

    def _decode(self, message: Message) -> list[Any]:
        if message.rows:  # The peers use this form only for a scalar.
            return message.body.tolist()
        return Decoder(message.body, self._stand_in).values()

    def _stand_in(self, index: int, description: str, is_callable: bool) -> Reference:
        return (RemoteFunction if is_callable else RemoteValue)(index, description, self)

    def _answer(self, call: Message) -> None:
        try:
            name, *arguments = self._decode(call)
            reply = Message(Kind.RETURN, encode(self._service(self, name, call.nargout, arguments)))
        except PeerEndedError:
            raise
        except Exception as error:
            reply = self._report(error)
        self._pipes.send(reply)

    def _report(self, error: Exception) -> Message:
        if error is self._last_failure:  # The peer still has it, with the user's own stack.
            return Message(Kind.RETHROW, encode(()))
        if (identifier := getattr(error, "identifier", None)) is not None:
            return Message(Kind.ERROR, encode((identifier, str(error))))
        return Message(Kind.ERROR, encode(("optimcompat:python", f"{type(error).__name__}: {error}")))


def _request(function: str | Reference, nargout: int, arguments: Sequence[Any]) -> Message:
    if isinstance(function, str):
        return Message(Kind.CALL, encode((function, *arguments)), 0, nargout)
    if len(arguments) == 1 and isinstance(arguments[0], np.ndarray | float):
        x = np.atleast_1d(np.asarray(arguments[0]))
        if x.dtype == np.float64 and x.ndim <= 2 and x.size:
            return Message(Kind.CALL, x.ravel(order="F"), function.index, nargout, len(x))
    return Message(Kind.CALL, encode(arguments), function.index, nargout)


@dataclass(frozen=True, repr=False)
class RemoteValue(Reference):
    """A value that the peer holds until the call that brought it returns."""

    link: Link = field(compare=False)

    def fetch(self) -> Any:
        """A copy of the value. An object that has no form in Python comes as another `RemoteValue`."""
        return self.link.call("deal", 1, self)[0]

    def __repr__(self) -> str:
        return self.description

    def __deepcopy__(self, memo: dict[int, Any]) -> "RemoteValue":
        return self


@dataclass(frozen=True, repr=False)
class RemoteFunction(RemoteValue):
    """One of the peer's functions as a Python callable. Several outputs are a tuple."""

    serial_only = True  # The peer is one process, so UseParallel does as in a MATLAB without a parallel pool.
    _outputs_to_ask: dict[int, int] = field(default_factory=dict, compare=False)

    @property
    def __name__(self) -> str:
        return self.description.removeprefix("@")

    def __call__(self, *arguments: Any, nargout: int = 1) -> Any:
        try:
            outputs = self.link.call(self, self._outputs_to_ask.get(nargout, nargout), *arguments)
        except ScriptError as error:
            if str(error) != DEAL_MISMATCH:
                raise
            outputs = self._ask_for_more(nargout, arguments)
        return outputs[0] if nargout == 1 else tuple(outputs[:nargout])

    def _ask_for_more(self, nargout: int, arguments: Sequence[Any]) -> list[Any]:
        """`@(x) deal(f, g)` fails unless it is asked for both, and a line search wants only f."""
        for count in range(nargout + 1, MOST_OUTPUTS + 1):
            with suppress(ScriptError):
                outputs = self.link.call(self, count, *arguments)
                self._outputs_to_ask[nargout] = count
                return outputs
        return self.link.call(self, nargout, *arguments)  # The mistake is the user's: raise it as it first came.
