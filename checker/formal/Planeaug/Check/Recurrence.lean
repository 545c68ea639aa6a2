import Planeaug.Check.Feasible
/-! The least cost of leaving no bridge, by the recurrence of docs/costs.md, face by face.

Corner i of a face precedes its dart i. C(s, t) is the least cost of chords among the corners s..t
that do not cross, and that cover each bridge with both darts in s..t-1. With s' the twin of dart s,
it is the least of:

    skip   C(s+1, t)                                  unless s < s' < t
    split  C(s, k) + w(s, k) + C(k, t)                for s < k < t
    span   C(s, i) + w(i, j) + C(i, j) + C(j, t)      for s < i ≤ s' < j ≤ t

A face with L corners takes O(L³) time and O(L²) space. -/
namespace Planeaug

def mostCorners : Nat := 2500

/-- A face, as the recurrence sees it. -/
structure Boundary where
  length : Nat
  /-- The place of a dart's reverse, or 0 if that lies on another face. -/
  twin : Nat → Nat
  /-- Row j holds w(i, j) for each i < j whose chord is allowed. -/
  weights : Array (Array (Option Nat))
  /-- It stands for infinity: no value of C exceeds it. -/
  never : Nat

/-- The rows of C. An entry that is not yet known is 0, which is a lower bound too. -/
abbrev Covering := Array (Array Nat)

@[inline] def Covering.at (C : Covering) (s t : Nat) : Nat := (C.getD s #[]).getD t 0

/-- The lesser of `best` and `a + b`. It compares first, as a sum past 63 bits is slow. -/
@[inline] def improve (best a b : Nat) : Nat := if best ≤ a ∨ best ≤ b then best else min best (a + b)

namespace Boundary
variable (B : Boundary) (C : Covering) (s : Nat)

@[inline] def weight (i j : Nat) : Option Nat := (B.weights.getD j #[]).getD i none

/-- The least C(s, i) + w(i, j) + C(i, j) over the `count` corners i after s, or else `best`. -/
def span (row : Array Nat) (j : Nat) : (count best : Nat) → Nat
  | 0, best => best
  | count + 1, best =>
    let i := s + count + 1
    span row j count <| match B.weight i j with
      | none => best
      | some w => improve best (w + C.at i j) (row.getD i 0)

/-- Enter C(s, t) in the row of s. For each j < t at which a split or a span can end its chord,
`heads` has the least cost of such an option up to j. -/
def step (state : Array Nat × List (Nat × Nat)) (t : Nat) : Array Nat × List (Nat × Nat) :=
  let (row, heads) := state
  let twin := B.twin s
  let spanned := if twin < t then B.span C s row t (twin - s) B.never else B.never
  let first := if s < twin ∧ twin < t then spanned else C.at (s + 1) t
  let entry := heads.foldl (fun best head => improve best head.2 (C.at head.1 t)) first
  let head := match B.weight s t with
    | none => spanned
    | some w => improve spanned w entry
  (row.setIfInBounds t entry, if head < B.never then (t, head) :: heads else heads)

def row : Array Nat :=
  ((List.range' (s + 1) (B.length - s)).foldl (B.step C s) (.replicate (B.length + 1) 0, [])).1

def covering : Covering :=
  (List.range B.length).foldr (fun s C => C.setIfInBounds s (B.row C s)) (.replicate B.length #[])

end Boundary

variable (G : Graph) (T : Tables) (price : Dart → Option Nat) (never : Nat)

def twinAt (f i : Nat) : Nat :=
  ((T.walk f)[i]?.map fun d => if T.face d.swap = f then T.place d.swap else 0).getD 0

def boundary (f : Nat) : Boundary :=
  let vertex := fun i => ((T.walk f).getD i (0, 0)).1
  let weight := fun u v => (price (min u v, max u v)).filter fun _ => !adj G T u v
  let twins := (Array.range (T.walk f).size).map (twinAt T f)
  { length := (T.walk f).size, never
    twin := (twins.getD · 0)
    weights := (Array.range (T.walk f).size).map fun j => (Array.range j).map fun i => weight (vertex i) (vertex j) }

/-- A face that is too large counts as 0, and one that cannot be covered as `never`. -/
def faceBound (f : Nat) : Nat :=
  let length := (T.walk f).size
  if mostCorners < length || allLt length (twinAt T f · == 0) then 0
  else (boundary G T price never f).covering.at 0 length

def recurrenceBound : Nat := sumLt T.walks.size (faceBound G T price never)

end Planeaug
