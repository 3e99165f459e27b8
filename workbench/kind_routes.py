"""The requests about the kinds: the gallery, and each kind's form, search and figures."""

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from ..assemblies.kinds import KINDS
from ..params.finding import find_keys
from ..params.numbers import LONGEST_VALUE
from ..reports.figures import figure_for, picture_of
from .form import form_of
from .requests import answer, body_of, kind_named


def _kind(request: Request) -> str:
    return kind_named(request.path_params["kind"])


def _gallery(_request: Request) -> Response:
    cards = [
        {"kind": name, "title": kind.title, "sentence": kind.sentence, "has_picture": picture_of(name) is not None}
        for name, kind in KINDS.items()
    ]
    return answer({"kinds": cards})


def _form(request: Request) -> Response:
    return answer(form_of(_kind(request)))


def _picture(request: Request) -> Response:
    picture = picture_of(_kind(request))
    if picture is None:
        raise HTTPException(404)
    return Response(picture.data, media_type=picture.media_type)


def _figure(request: Request) -> Response:
    return answer({"svg": figure_for(_kind(request), request.path_params["key"])})


async def _search(request: Request) -> Response:
    """As `pitchcone keys` searches, which knows other words for a key."""
    words = (await body_of(request)).get("words")
    return answer({"keys": list(find_keys(KINDS[_kind(request)].schema, str(words)[:LONGEST_VALUE]))})


KIND_ROUTES = [
    Route("/kinds", _gallery),
    Route("/kinds/{kind}", _form),
    Route("/kinds/{kind}/picture", _picture),
    Route("/kinds/{kind}/figures/{key}", _figure),
    Route("/kinds/{kind}/search", _search, methods=["POST"]),
]
