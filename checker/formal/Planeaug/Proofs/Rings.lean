import Planeaug.Proofs.Lists
/-! Cyclic lists. What holds between neighbours survives a shift (`Round.shift`) and the deletion of
items that pass it on (`Round.filter`), since a ring cut open at any item is a `Path`. -/
namespace Planeaug
variable {α : Type}

/-- `R` holds along `x, l..., y`. -/
def Path (R : α → α → Prop) : α → List α → α → Prop
  | x, [], y => R x y
  | x, z :: l, y => R x z ∧ Path R z l y

/-- `R` holds round the cyclic list. -/
def Round (R : α → α → Prop) : List α → Prop
  | [] => True
  | x :: l => Path R x l x

variable {R : α → α → Prop} {l a b : List α} {x y z : α}

theorem path_iff : Path R x l y ↔
    ∀ (i : Nat) (u w : α), (x :: l)[i]? = some u → (l ++ [y])[i]? = some w → R u w := by
  induction l generalizing x with
  | nil => exact ⟨fun h i => by cases i <;> simp_all [Path], fun h => h 0 x y rfl rfl⟩
  | cons z l ih =>
    rw [Path, ih]
    exact ⟨fun h i => match i with | 0 => by simpa using h.1 | i + 1 => h.2 i,
      fun h => ⟨h 0 x z rfl rfl, fun i => h (i + 1)⟩⟩

theorem round_iff : Round R l ↔ ∀ u w, Follows l u w → R u w := by
  cases l with
  | nil => simp [Round, Follows]
  | cons x l =>
    have key : ∀ (i : Nat) (u : α), (x :: l)[i]? = some u →
        (x :: l)[(i + 1) % (x :: l).length]? = (l ++ [x])[i]? := by
      intro i u h
      have := (List.getElem?_eq_some_iff.1 h).1
      by_cases e : i = l.length
      · simp [e]
      · rw [Nat.mod_eq_of_lt (by grind)]; grind
    rw [Round, path_iff]
    exact ⟨fun h u w ⟨i, a, b⟩ => h i u w a (key i u a ▸ b),
      fun h i u w a b => h u w ⟨i, a, key i u a ▸ b⟩⟩

theorem path_append : Path R x (a ++ z :: b) y ↔ Path R x a z ∧ Path R z b y := by
  induction a generalizing x <;> simp [Path, and_assoc, *]

theorem Round.shift (h : Round R (a ++ b)) : Round R (b ++ a) := by
  cases a <;> cases b <;> simp_all [Round, path_append]

theorem Path.filter {p : α → Bool} (skip : ∀ x y z, y ∈ l → p y = false → R x y → R y z → R x z)
    (h : Path R x l y) : Path R x (l.filter p) y := by
  induction l generalizing x with
  | nil => exact h
  | cons z l ih =>
    have := ih (fun x y z m => skip x y z (by simp [m])) h.2
    cases hz : p z
    · simp only [List.filter_cons, hz]
      generalize l.filter p = m at this
      cases m with
      | nil => exact skip x z y (by simp) hz h.1 this
      | cons w m => exact ⟨skip x z w (by simp) hz h.1 this.1, this.2⟩
    · simp only [List.filter_cons, hz]; exact ⟨h.1, this⟩

theorem Round.filter {p : α → Bool} (skip : ∀ x y z, y ∈ l → p y = false → R x y → R y z → R x z)
    (h : Round R l) : Round R (l.filter p) := by
  by_cases e : ∃ z ∈ l, p z = true
  · obtain ⟨z, m, pz⟩ := e
    obtain ⟨a, b, rfl⟩ := List.append_of_mem m
    have : Path R z ((b ++ a).filter p) z := Path.filter (by grind) h.shift
    rw [List.filter_append]
    apply Round.shift
    simpa [pz, Round] using this
  · rw [List.filter_eq_nil_iff.2 (by grind)]; trivial

theorem Path.spread {P : α → Prop} (h : Path (fun u w => P u → P w) x l y) (px : P x) :
    ∀ z ∈ l, P z := by
  induction l generalizing x with
  | nil => simp
  | cons z l ih => simpa using ⟨h.1 px, ih h.2 (h.1 px)⟩

/-- What passes from each item of a cyclic list to the next reaches all of them. -/
theorem spread {P : α → Prop} (h : ∀ u w, Follows l u w → P u → P w) (m : x ∈ l) (px : P x) :
    ∀ z ∈ l, P z := by
  obtain ⟨a, b, rfl⟩ := List.append_of_mem m
  have := Path.spread (l := b ++ a) (round_iff.2 h).shift px
  grind

/-- A cyclic list with items in `P` and outside it has a place where it leaves `P`. -/
theorem leave (P : α → Prop) (mx : x ∈ l) (my : y ∈ l) (px : P x) (py : ¬ P y) :
    ∃ u w, Follows l u w ∧ P u ∧ ¬ P w :=
  Classical.byContradiction fun no => py (spread (P := P) (by grind) mx px y my)

theorem Follows.left (h : Follows l x y) : x ∈ l := have ⟨_, a, _⟩ := h; List.mem_of_getElem? a
theorem Follows.right (h : Follows l x y) : y ∈ l := have ⟨_, _, a⟩ := h; List.mem_of_getElem? a

theorem has_follower (m : x ∈ l) : ∃ y, Follows l x y := by
  obtain ⟨i, hi⟩ := List.getElem?_of_mem m
  exact ⟨_, i, hi, List.getElem?_eq_getElem (Nat.mod_lt _ (List.length_pos_of_mem m))⟩

theorem place_unique {i j : Nat} (nd : l.Nodup) (a : l[i]? = some x) (b : l[j]? = some x) : i = j :=
  (List.getElem?_inj (List.getElem?_eq_some_iff.1 a).1 nd).1 (a.trans b.symm)

theorem Follows.unique (nd : l.Nodup) (h : Follows l x y) (k : Follows l x z) : y = z := by
  obtain ⟨⟨i, a, b⟩, j, c, d⟩ := h, k
  obtain rfl := place_unique nd a c
  exact Option.some.inj (b.symm.trans d)

theorem Follows.inj (nd : l.Nodup) (h : Follows l x z) (k : Follows l y z) : x = y := by
  obtain ⟨⟨i, a, b⟩, j, c, d⟩ := h, k
  have next : ∀ i < l.length, (i + 1) % l.length = if i + 1 = l.length then 0 else i + 1 := by
    intro i _; split
    · simp [*]
    · exact Nat.mod_eq_of_lt (by omega)
  have e := place_unique nd b d
  rw [next i (List.getElem?_eq_some_iff.1 a).1, next j (List.getElem?_eq_some_iff.1 c).1] at e
  grind

end Planeaug
