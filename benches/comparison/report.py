"""Prints timings beside their targets, and stops if answers differ."""

from collections.abc import Callable, Sequence
from functools import partial

from .bench import Timing, in_turn


def duration(seconds: float) -> str:
    units = (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6))
    unit, size = next((pair for pair in units if seconds >= pair[1]), ("ns", 1e-9))
    return f"{seconds / size:.4g} {unit}"


def check_agreement(*timings: Timing) -> None:
    """Compares each with the longest, on the polynomials that both answered."""
    first = max(timings, key=lambda timing: len(timing.answers))
    for other in timings:
        for i, (a, b) in enumerate(zip(first.answers, other.answers, strict=False)):
            if a != b:
                raise SystemExit(f"polynomial {i + 1}: {first.name} has {a}, {other.name} has {b}")


def verdict(met: bool, target: str) -> str:
    return f"(target {target}: {'met' if met else 'MISSED'})"


def at_least(ratio: float, target: float | None) -> str:
    text = f"{ratio:,.0f}x" if ratio >= 100 else f"{ratio:.2f}x"
    return text if target is None else f"{text} {verdict(ratio >= target, f'{target:.4g}x')}"


def at_most(ratio: float, target: float) -> str:
    return f"{ratio:.2f} times as long {verdict(ratio <= target, f'at most {target:.4g}')}"


def row(timing: Timing, remark: str = "") -> None:
    figures = f"{duration(timing.seconds):>9}  n={len(timing.answers):<6}"
    print(f"  {timing.name:30} {figures} {remark}".rstrip(), flush=True)


def against(
    title: str, peers: Sequence[Timing], ours: Sequence[tuple[Timing, float | None]]
) -> None:
    """Prints how many times faster each of ours is than the fastest peer, beside its target."""
    check_agreement(*peers, *(timing for timing, _ in ours))
    print(title)
    for peer in peers:
        row(peer)
    fastest = min(peer.seconds for peer in peers)
    for timing, target in ours:
        shares = ", ".join(f"{share} of {what}" for what, share in timing.in_f64.items())
        remark = at_least(fastest / timing.seconds, target)
        row(timing, f"{remark}  in f64: {shares}" if shares else remark)


def beside_count(
    title: str, run: Callable[..., Timing], targets: dict[str, float], *, agree: bool = True
) -> None:
    """Prints how many times as long as `count` each question takes, beside its target."""
    count, *others = in_turn(*(partial(run, question=name) for name in ("count", *targets)))
    if agree:
        check_agreement(count, *others)
    print(title)
    row(count)
    for timing, target in zip(others, targets.values(), strict=True):
        row(timing, at_most(timing.seconds / count.seconds, target))
