import Planeaug.Theorems
/-! The definitions, held against facts that are known without them. The kernel does each sum. -/
namespace Planeaug.Examples

def k4 : Graph := #[#[1, 2, 3], #[0, 3, 2], #[0, 1, 3], #[0, 2, 1]]
def k4OnTorus : Graph := #[#[1, 2, 3], #[0, 2, 3], #[0, 1, 3], #[0, 1, 2]]
def path : Graph := #[#[1], #[0, 2], #[1, 3], #[2]]
def square : Graph := #[#[1, 3], #[0, 2], #[1, 3], #[2, 0]]
def bowtie : Graph := #[#[1, 2, 3, 4], #[0, 2], #[0, 1], #[0, 4], #[0, 3]]

theorem traced (G : Graph) (c : checkPlane G (tablesOf G) = true := by decide +kernel) :
    Traced G (tablesOf G) := checkPlane_sound c

theorem meets (G : Graph) (target : Target) (p : checkPlane G (tablesOf G) = true := by decide +kernel)
    (c : checkMeets G (tablesOf G) target = true := by decide +kernel) : Meets G target :=
  checkMeets_sound (checkPlane_sound p) c

/-- `S` holds `u` and not `v`, and only the cut leads out of it. -/
theorem parted (G : Graph) (X : List Nat) (Y : List Dart) (S : List Nat) (u v : Nat)
    (c : u < G.size ∧ v < G.size ∧ u ∉ X ∧ v ∉ X ∧ u ∈ S ∧ v ∉ S ∧
      ∀ a ∈ S, ∀ b ∈ ring G a, b ∈ S ∨ b ∈ X ∨ (a, b) ∈ Y := by decide +kernel) :
    ¬ ConnectedWithout G X Y := fun h =>
  have ⟨hu, hv, xu, xv, su, sv, closed⟩ := c
  sv ((h u hu v hv xu xv).closed (· ∈ S) (fun a b r m => by have := closed a m b r.1; grind) su)

example : Plane k4 := (traced k4).toPlane
example : Plane #[#[]] := (traced _).toPlane
example : Meets k4 (.vertex 3) := meets _ _
example : Meets k4 (.edge 3) := meets _ _
example : ¬ Meets k4 (.vertex 4) := fun h => absurd h.1 (by decide)
example : ¬ Meets k4 (.edge 4) := fun h => parted k4 [] [(0, 1), (0, 2), (0, 3)] [0] 0 1 (c := by decide) (h _ (by decide))

example : ¬ Plane k4OnTorus := fun p =>
  have W := checkFaces_sound (G := k4OnTorus) (T := tablesOf k4OnTorus) (by decide +kernel)
    (by decide +kernel)
  absurd (p.count W.faces (u := 0) (v := 1) (by unfold Adj; decide)) (by decide +kernel)

example : ¬ Plane #[#[], #[]] := fun p => parted _ [] [] [0] 0 1 (by decide) p.connected

example : ¬ Extends k4 (k4.map Array.reverse) := fun x => by
  obtain ⟨a, b, old, new⟩ := x.2 0
  have turned : ∀ i < 4, (ring (k4.map Array.reverse) 0).filter (· ∈ ring k4 0) ≠
      (ring k4 0).drop i ++ (ring k4 0).take i := by decide +kernel
  have length : (a ++ b).length = 3 := old ▸ rfl
  exact turned a.length (by simp at length; omega) (by rw [new, old]; simp)

example : ¬ Meets path (.edge 2) := fun h => parted path [] [(0, 1)] [0] 0 1 (by decide) (h _ (by decide))
example : Meets bowtie (.edge 2) := meets _ _
example : ¬ Meets bowtie (.vertex 2) := fun h => parted bowtie [0] [] [1, 2] 1 3 (by decide) (h.2 _ (by decide))
example : Meets square (.vertex 2) := meets _ _
example : ¬ Meets square (.vertex 3) := fun h => parted square [0, 2] [] [1] 1 3 (by decide) (h.2 _ (by decide))

theorem solution (target : Target) (G H : Graph)
    (c : (checkPlane G (tablesOf G) && checkExtends G (tablesOf G) H) = true ∧
      checkPlane H (tablesOf H) = true ∧ checkMeets H (tablesOf H) target = true := by decide +kernel) :
    Solution target G H :=
  have ⟨g, x⟩ := Bool.and_eq_true_iff.1 c.1
  ⟨(traced G g).toPlane, (traced H c.2.1).toPlane, checkExtends_sound (traced G g).positions x,
    meets H target c.2.1 c.2.2⟩

example : Solution (.vertex 3) square k4 := solution _ _ _
example : Solution (.edge 2) path k4 := solution _ _ _
example : ¬ Minimum (.edge 2) path k4 := fun m => absurd (m.2 square (solution _ _ _)) (by decide)
example : ¬ Needs (.vertex 3) square 3 := fun n => absurd (n k4 (solution _ _ _)) (by decide)
example : Adds path square [(3, 0)] := by unfold Adds; decide
example : ¬ Adds path square [(3, 0), (0, 3)] := by unfold Adds; decide

/-! With costs. The path 0-1-2-3 can be closed by 0-3 alone, or by 0-2 and 1-3 on its two sides. -/

def prices : Costs := [((0, 3), 10), ((0, 2), 3), ((1, 3), 4)]
def diamond : Graph := #[#[1, 2], #[0, 3, 2], #[1, 3, 0], #[2, 1]]

example : newEdges path k4 = [(0, 2), (0, 3), (1, 3)] := by decide +kernel
example : totalCost prices path square = 10 ∧ totalCost prices path k4 = 17 := by decide +kernel
example : ¬ Allowed [((0, 2), 3), ((1, 3), 4)] path square := by unfold Allowed; decide +kernel

theorem diamond_does : Solution (.edge 2) path diamond ∧ Allowed prices path diamond :=
  ⟨solution _ _ _, by unfold Allowed; decide +kernel⟩

example : ¬ CostsAtLeast (.edge 2) prices path 8 := fun least =>
  absurd (least diamond diamond_does.1 diamond_does.2) (by decide +kernel)
example : ¬ Cheapest (.edge 2) prices path square := fun cheapest =>
  absurd (cheapest.2.2 diamond diamond_does.1 diamond_does.2) (by decide +kernel)
example : ¬ Infeasible (.edge 2) prices path := fun no => no.2 diamond diamond_does.1 diamond_does.2

/-! The checks do say yes. -/

/-- Each end of the path needs a new edge. -/
def bothEnds (first last : Nat) : Certificate :=
  { cuts := some ⟨[.parts [] [[0]], .parts [] [[3]]], .leaf ⟨[(0, first), (1, last)], 1⟩⟩ }

example : Minimum (.edge 2) path square :=
  (minimum_sound (new := [(0, 3)]) (proof := bothEnds 1 0) (by decide +kernel)).1
example : Cheapest (.edge 2) prices path diamond :=
  (cheapest_sound (new := [(0, 2), (1, 3)]) (proof := bothEnds 3 4) (total := 7) (by decide +kernel)).1
example : checkCheapest (.edge 2) prices path square [(0, 3)] (bothEnds 3 4) = .feasible 10 7 := by
  decide +kernel
example : Infeasible (.edge 2) [((0, 2), 3)] path :=
  infeasible_sound (proof := bothEnds 0 4) (by decide +kernel)

def star : Graph := #[#[1, 2, 3, 4], #[0], #[0], #[0], #[0]]

/-- The leaves 1 and 2 each need their only allowed edge, and these cross. -/
example : Infeasible (.edge 2) [((1, 3), 0), ((2, 4), 0)] star :=
  let rows := [.parts [] [[1]], .parts [] [[2]], .clash [((1, 0), (3, 0)), ((2, 0), (4, 0))]]
  infeasible_sound (proof := { cuts := some ⟨rows, .leaf ⟨[(0, 1), (1, 1), (2, 1)], 1⟩⟩ }) (by decide +kernel)

/-! The recurrence shows the same without any rows. -/

example : Cheapest (.edge 2) prices path diamond :=
  (cheapest_sound (new := [(0, 2), (1, 3)]) (proof := { recurrence := true }) (total := 7) (by decide +kernel)).1
example : Infeasible (.edge 2) [((1, 3), 0), ((2, 4), 0)] star :=
  infeasible_sound (proof := { recurrence := true }) (by decide +kernel)
example : CostsAtLeast (.edge 2) prices path 7 :=
  undecided_sound (proof := { recurrence := true }) (by decide +kernel)

end Planeaug.Examples
