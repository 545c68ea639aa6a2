"""TreeConn: join the leaves of a plane tree so that no node of it separates the rest.

A tree is given by the number of children of each node, in postorder. Its root is not a leaf,
and its leaves are numbered 0, 1, ... in the order of the embedding.
"""

from array import array
from typing import Any

from .faces import zeros


class Word:
    """Letters below `alphabet`. Each method takes a range of places, and time linear in it."""

    def __init__(self, letters: "array[int]", alphabet: int) -> None:
        self.letters = letters
        self.visits = zeros(alphabet)
        # Place i is visit number rank[i] of total[i] to its letter.
        self.rank, self.total = zeros(len(letters)), zeros(len(letters))

    def first_repeated(self, start: int, stop: int) -> int:
        """Count each letter's visits. Return the first place of a repeated letter, or `stop`."""
        for i in range(start, stop):
            self.visits[self.letters[i]] = 0
        for i in range(start, stop):
            self.visits[self.letters[i]] += 1
            self.rank[i] = self.visits[self.letters[i]]
        while start < stop and self.visits[self.letters[start]] == 1:
            start += 1
        return start

    def bracket_tree(self, start: int, stop: int) -> tuple[list[int], list[bool], list[int]] | None:
        """The tree of a cyclic word whose stretches nest like brackets, if it repeats a letter.

        It has a node for each repeated letter, and for each stretch between two repeats. Returns
        the number of children of each node, whether each is a letter, and for each leaf, a stretch
        with no repeated letter, the place of the letter after it.
        """
        origin = self.first_repeated(start, stop)
        if origin == stop:
            return None
        self.visits[self.letters[origin]] += 1  # the walk ends where it began
        for i in range(start, stop):
            self.total[i] = self.visits[self.letters[i]]

        children: list[int] = []
        is_letter: list[bool] = []
        leaf_ends: list[int] = []
        letters_inside: list[int] = []  # for each stretch that we are inside: its children so far
        for step in range(origin, origin + stop - start + 1):
            i = step if step < stop else step - stop + start
            total = self.total[i]
            if total == 1:
                continue
            rank = self.rank[i] if step < origin + stop - start else total
            if rank > 1:
                inside = letters_inside.pop()
                children.append(inside)
                is_letter.append(False)
                if inside == 0:
                    leaf_ends.append(i)
            if rank < total:
                letters_inside.append(0)
            else:
                children.append(total - 1)
                is_letter.append(True)
                if letters_inside:
                    letters_inside[-1] += 1
        return children, is_letter, leaf_ends


def find_centre(children: list[int], leaves: int) -> tuple[int, int, list[int], list[bool]]:
    """The first node in postorder with over half of the leaves below it. Cost: O(n).

    None of its branches holds over half. Returns its index, the leaf with which its first branch
    starts, each branch's leaves in cyclic order, and whether each is a leaf that hangs on it.
    """
    seen = 0
    below: list[int] = []  # the leaves below each finished node that awaits its parent
    for node in range(len(children)):
        count, total = children[node], 0
        seen += count == 0
        for i in range(len(below) - count, len(below)):
            total += below[i] or 1
        if 2 * total > leaves:
            branches = below[-count:] + [leaves - total] * (total < leaves)
            return node, seen - total, [b or 1 for b in branches], [b == 0 for b in branches]
        for _ in range(count):
            below.pop()
        below.append(total)
    raise ValueError("the tree has no inner node")


def tree_conn(
    children: list[int], leaves: list[Any], must_not_separate: list[bool] | None = None
) -> list[tuple[Any, Any]]:
    """Return non-crossing pairs of `leaves` that lie in different branches of the centre.

    Then only the centre can still separate. If it `must_not_separate`, as by default, the chords
    also connect its d branches, and number max(d − 1, ⌈p/2⌉) for p leaves; otherwise ⌈p/2⌉.
    Cost: O(n).
    """
    p = len(leaves)
    if p == 2:  # a path: the common case
        return [(leaves[0], leaves[1])]
    centre, leaf, sizes, hanging = find_centre(children, p)
    spare = p % 2
    if must_not_separate is None or must_not_separate[centre]:
        spare = max(spare, 2 * (len(sizes) - 1) - p)

    # A spare chord end reuses the first leaf of a branch. With several, the centre is massive, and
    # has more one-leaf branches than spare ends. A single one avoids a leaf that hangs on the
    # centre: in T(G), that could form a separating pair. The paper's last step omits this.
    is_massive, has_choice = spare > 1, False in hanging
    points = []
    for branch in range(len(sizes)):
        size = sizes[branch]
        if spare and (size == 1 if is_massive else not (has_choice and hanging[branch])):
            points.append(leaves[leaf % p])
            sizes[branch] = size + 1
            spare -= 1
        for _ in range(size):
            points.append(leaves[leaf % p])
            leaf += 1
    return match_groups(points, sizes)


def match_groups(circle: list[Any], sizes: list[int]) -> list[tuple[Any, Any]]:
    """Match points on a circle, cut into consecutive groups, across groups and without crossing.

    Their number N is even, and no group has over N/2. If N ≥ 2(d − 1) for d groups, the matching
    connects the groups. Invariant: both conditions hold for the points and groups that are left.
    Cost: O(N).
    """
    groups, points = len(sizes), 0
    size = list(sizes)
    low = []  # group g has the points low[g] .. low[g] + size[g] - 1 left
    for count in size:
        low.append(points)
        points += count
    with_size = [0] * (points + 1)
    for count in size:
        with_size[count] += 1
    # A circular list of the groups that have points left.
    after = [(group + 1) % groups for group in range(groups)]
    before = [(group - 1) % groups for group in range(groups)]

    matching = []
    # Holds each group that, with the group after it, is a group of one beside a larger one.
    candidates = list(range(groups))
    survivor = 0
    while not with_size[points // 2]:
        while not size[survivor]:
            survivor += 1
        left = survivor
        while candidates:
            group = candidates.pop()
            if size[group] and (size[group] == 1) != (size[after[group]] == 1):
                left = group
                break
        right = after[left]
        candidates += (before[left], left, right)
        matching.append((circle[low[left] + size[left] - 1], circle[low[right]]))
        low[right] += 1
        for group in left, right:
            count = size[group]
            size[group] = count - 1
            with_size[count] -= 1
            with_size[count - 1] += 1
            if count == 1:
                after[before[group]], before[after[group]] = after[group], before[group]
        points -= 2

    # One group holds half of what is left: nest it against all the rest.
    half = size.index(points // 2)
    own = low[half] + size[half]
    for offset in range(1, groups):
        group = (half + offset) % groups
        for point in range(low[group], low[group] + size[group]):
            own -= 1
            matching.append((circle[own], circle[point]))
    return matching
