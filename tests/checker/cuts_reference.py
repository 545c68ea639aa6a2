"""The meaning of `cuts`, word for word from docs/checker.md, and random ones that are valid."""

from collections import Counter
from fractions import Fraction
from itertools import combinations
from math import ceil

from checker_reference import alternate, edges_of, faces


class Reference:
    """A corner is a dart (u, v), and a chord is a frozenset of two corners."""

    def __init__(self, rotation, target, costs=None):
        self.rotation, self.target, self.costs = rotation, target, costs
        self.walks = [[(v, rotation[v][i]) for v, i in walk] for walk in faces(rotation)]
        self.where = {c: (f, i) for f, walk in enumerate(self.walks) for i, c in enumerate(walk)}
        self.chords = [
            frozenset((a, b))
            for walk in self.walks
            for a, b in combinations(walk, 2)
            if a[0] != b[0] and a[0] not in rotation[b[0]]
            if costs is None or self.ends((a, b)) in costs
        ]

    def ends(self, chord):
        return tuple(sorted(corner[0] for corner in chord))

    def clash(self, one, other):
        (f, _), (g, _) = self.where[min(one)], self.where[min(other)]
        places = ([self.where[corner][1] for corner in chord] for chord in (one, other))
        return one != other and (
            self.ends(one) == self.ends(other) or (f == g and alternate(*places))
        )

    def stretch(self, u, v, length):
        f, i = self.where[u, v]
        return (self.walks[f] * 2)[i : i + length]

    def row(self, entry, rows):
        if "clash" in entry:
            return {frozenset(((u, v), (x, y))): -1 for u, v, x, y in entry["clash"]}, -1
        if "sum" in entry:
            form, least = self.quotient(entry, rows)
            return {chord: ceil(a) for chord, a in form.items()}, ceil(least)
        removed, parts = entry["removed"], entry["parts"]

        def is_between(pair):
            is_split = any(len({*pair} & {*part}) == 1 for part in parts)
            return is_split and not {*pair} & {*removed}

        need = len(parts) + 1 - 2 + int(self.target[0]) - len(removed)
        old = sum(map(is_between, edges_of(self.rotation)))
        return {chord: 1 for chord in self.chords if is_between(self.ends(chord))}, need - old

    def quotient(self, entry, rows):
        form, least = Counter(), 0
        for number, factor in entry["sum"]:
            share = Fraction(factor, entry["divisor"])
            form.update({chord: share * a for chord, a in rows[number][0].items()})
            least += share * rows[number][1]
        return form, least

    def bound(self, cuts):
        rows, nodes = [], iter(cuts["tree"])
        for entry in cuts["rows"]:
            rows.append(self.row(entry, rows))

        def below(known):
            node = next(nodes)
            if "between" not in node:
                form, least = self.quotient(node, known)
                price = {c: 1 if self.costs is None else self.costs[self.ends(c)] for c in form}
                return max(0, ceil(least - sum(max(0, a - price[c]) for c, a in form.items())))
            first, second = (self.stretch(*stretch) for stretch in node["between"])
            between = {frozenset((a, b)) for a in first for b in second} & {*self.chords}
            few = dict.fromkeys(between, -1), -node["count"]
            many = dict.fromkeys(between, 1), node["count"] + 1
            return min(below([*known, few]), below([*known, many]))

        return below(rows)

    def random_cuts(self, rng):
        rows = []
        for _ in range(rng.randint(1, 6)):
            kind = rng.random()
            if rows and kind < 0.25:
                rows.append(self.random_sum(rng, len(rows)))
            else:
                is_clash = self.chords and kind < 0.45
                rows.append(self.random_clash(rng) if is_clash else self.random_parts(rng))

        def tree(known):
            if known > len(rows) + 2 or rng.random() < 0.7:
                return [self.random_sum(rng, known)]
            walk = rng.choice(self.walks)
            between = [[*rng.choice(walk), rng.randint(1, len(walk))] for _ in range(2)]
            branch = {"between": between, "count": rng.randrange(3)}
            return [branch, *tree(known + 1), *tree(known + 1)]

        return {"rows": rows, "tree": tree(len(rows))}

    def random_sum(self, rng, known):
        numbers = rng.choices(range(known), k=rng.randint(1, known + 1))
        return {"sum": [[i, rng.randint(0, 5)] for i in numbers], "divisor": rng.randint(1, 4)}

    def random_parts(self, rng):
        n, k = len(self.rotation), int(self.target[0])
        order = sorted(range(n), key=lambda v: len(self.rotation[v]) + 3 * rng.random())
        removed = [order.pop() for _ in range(rng.randrange(k) * self.target.endswith("vertex"))]
        parts = [[] for _ in range(3)]
        for v in order[: rng.randint(1, len(order) - 1)]:
            rng.choice(parts).append(v)
        return {"removed": removed, "parts": [part for part in parts if part]}

    def random_clash(self, rng):
        clique = []
        for chord in rng.sample(self.chords, len(self.chords)):
            if all(self.clash(chord, other) for other in clique):
                clique.append(chord)
        return {"clash": [[*a, *b] for a, b in (rng.sample(sorted(c), 2) for c in clique)]}
