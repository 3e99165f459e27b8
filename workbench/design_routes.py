"""The requests that calculate or model what stands in the page. They touch no file."""

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from ..params.numbers import LONGEST_VALUE
from .requests import answer, asker_of, bad_request, body_of, draft_in
from .session import Session
from .worker_process import Job
from .workers import Worker


def design_routes(session: Session) -> list[Route]:
    def of_the_draft(path: str, worker: Worker, function: str) -> Route:
        async def respond(request: Request) -> Response:
            draft = draft_in(await body_of(request))
            return answer(await worker.ask(asker_of(request), Job(function, (draft.source,))))

        return Route(path, respond, methods=["POST"])

    async def compare(request: Request) -> Response:
        body = await body_of(request)
        sources = draft_in(body.get("kept")).source, draft_in(body).source
        return answer(await session.numbers.ask(asker_of(request), Job("answers:comparison", sources)))

    async def pin(request: Request) -> Response:
        body = await body_of(request)
        key = str(body.get("key"))
        job = Job("answers:pin", (draft_in(body).source, key))
        # One pin does not take the place of another.
        return answer(await session.numbers.ask(f"{asker_of(request)} {key[:LONGEST_VALUE]}", job))

    async def model(request: Request) -> Response:
        body = await body_of(request)
        known = body.get("known", [])
        if not isinstance(known, list):
            raise bad_request("the known shapes are not a list")
        job = Job("shapes:model", (draft_in(body).source, frozenset(map(str, known))), tells_progress=True)
        return answer(await session.kernel.ask(asker_of(request), job))

    return [
        of_the_draft("/numbers", session.numbers, "answers:numbers"),
        of_the_draft("/sheet", session.numbers, "answers:sheet"),
        of_the_draft("/advice", session.advice, "advice:advice"),
        Route("/compare", compare, methods=["POST"]),
        Route("/pin", pin, methods=["POST"]),
        Route("/model", model, methods=["POST"]),
    ]
