/-! What the words mean. A referee reads this file and the statements in `Theorems.lean`. -/
namespace Planeaug

/-- Row `v` lists the neighbours of `v` clockwise, as in planeaug's files. -/
abbrev Graph := Array (Array Nat)
/-- One direction of an edge: (tail, head). -/
abbrev Dart := Nat × Nat

def ring (G : Graph) (v : Nat) : List Nat := (G.getD v #[]).toList
def Adj (G : Graph) (u v : Nat) : Prop := v ∈ ring G u
/-- Each edge once, from its smaller end. -/
def edges (G : Graph) : List Dart :=
  (List.range G.size).flatMap fun u => ((ring G u).filter (u < ·)).map (u, ·)

structure Simple (G : Graph) : Prop where
  nodup : ∀ v, (ring G v).Nodup
  noLoop : ∀ v, ¬ Adj G v v
  symm : ∀ u v, Adj G u v → Adj G v u

/-- Zero or more steps of `R`. -/
inductive Reach {α : Type} (R : α → α → Prop) : α → α → Prop
  | refl (a) : Reach R a a
  | step {a b c} : R a b → Reach R b c → Reach R a c

/-- `G` is connected once the vertices `X` and the edges `Y` are taken out. -/
def ConnectedWithout (G : Graph) (X : List Nat) (Y : List Dart) : Prop :=
  ∀ u < G.size, ∀ v < G.size, u ∉ X → v ∉ X →
    Reach (fun a b => Adj G a b ∧ a ∉ X ∧ b ∉ X ∧ (a, b) ∉ Y ∧ (b, a) ∉ Y) u v

/-- `w` comes directly after `u` in the cyclic list `l`. -/
def Follows {α : Type} (l : List α) (u w : α) : Prop :=
  ∃ i, l[i]? = some u ∧ l[(i + 1) % l.length]? = some w

/-- A face's walk arrives along `d` and leaves along `e`, the next edge clockwise. -/
def Turn (G : Graph) (d e : Dart) : Prop := e.1 = d.2 ∧ Follows (ring G d.2) d.1 e.2

/-- `face` numbers the orbits of `Turn` from `0` to `f - 1`. -/
structure Faces (G : Graph) (f : Nat) (face : Dart → Nat) : Prop where
  lt : ∀ d, Adj G d.1 d.2 → face d < f
  onto : ∀ i < f, ∃ d, Adj G d.1 d.2 ∧ face d = i
  orbit : ∀ d e, Adj G d.1 d.2 → Adj G e.1 e.2 → (face d = face e ↔ Reach (Turn G) d e)

/-- Simple, connected, and true to Euler's formula. A single vertex has no orbit, and one face. -/
structure Plane (G : Graph) : Prop where
  simple : Simple G
  connected : ConnectedWithout G [] []
  euler : ∃ f face, Faces G f face ∧ G.size + max f 1 = (edges G).length + 2

/-- Deleting the new edges from `H` leaves each ring of `G`, up to a cyclic shift. -/
def Extends (G H : Graph) : Prop :=
  H.size = G.size ∧ ∀ v, ∃ a b, ring G v = a ++ b ∧ (ring H v).filter (· ∈ ring G v) = b ++ a

/-- `new` lists each edge that `H` adds to `G` once, in either direction. -/
def Adds (G H : Graph) (new : List Dart) : Prop :=
  (edges H).Perm (edges G ++ new.map fun e => (min e.1 e.2, max e.1 e.2))

inductive Target | edge (k : Nat) | vertex (k : Nat)

/-- `G` is k-edge-connected, or k-vertex-connected. -/
def Meets (G : Graph) : Target → Prop
  | .edge k => ∀ Y : List Dart, Y.length < k → ConnectedWithout G [] Y
  | .vertex k => k < G.size ∧ ∀ X : List Nat, X.length < k → ConnectedWithout G X []

structure Solution (target : Target) (G H : Graph) : Prop where
  input : Plane G
  plane : Plane H
  keeps : Extends G H
  meets : Meets H target

/-- Every solution adds at least `count` edges. -/
def Needs (target : Target) (G : Graph) (count : Nat) : Prop :=
  ∀ H, Solution target G H → (edges G).length + count ≤ (edges H).length

def Minimum (target : Target) (G H : Graph) : Prop :=
  Solution target G H ∧ ∀ H', Solution target G H' → (edges H).length ≤ (edges H').length

/-- What it costs to join `u < v`, for each allowed pair `(u, v)`. All other pairs are forbidden. -/
abbrev Costs := List (Dart × Nat)

def newEdges (G H : Graph) : List Dart := (edges H).filter fun e => e.2 ∉ ring G e.1
def Allowed (costs : Costs) (G H : Graph) : Prop := ∀ e ∈ newEdges G H, (costs.lookup e).isSome
def totalCost (costs : Costs) (G H : Graph) : Nat := ((newEdges G H).filterMap (costs.lookup ·)).sum

/-- No solution whose new edges are all allowed costs less than `bound`. -/
def CostsAtLeast (target : Target) (costs : Costs) (G : Graph) (bound : Nat) : Prop :=
  ∀ H, Solution target G H → Allowed costs G H → bound ≤ totalCost costs G H

def Cheapest (target : Target) (costs : Costs) (G H : Graph) : Prop :=
  Solution target G H ∧ Allowed costs G H ∧ CostsAtLeast target costs G (totalCost costs G H)

/-- `G` is plane, and each solution, which keeps its embedding, has a forbidden edge. -/
def Infeasible (target : Target) (costs : Costs) (G : Graph) : Prop :=
  Plane G ∧ ∀ H, Solution target G H → ¬ Allowed costs G H

end Planeaug
