import Planeaug.Check.Recurrence
/-! Chords that do not cross and that cover each bridge cost at least C(0, L) (`covering_le`).

Take a range of corners that no chord crosses. Its chords fit one option of the recurrence, whose
parts no chord crosses either (`Cover.option`). So if each entry that the option reads is at most
the cost of the chords in its range, then so is the new entry. This file knows no graphs. -/
namespace Planeaug

/-- No chord has one end strictly between `s` and `t`, and the other outside. -/
def Uncrossed (chords : List (Nat × Nat)) (s t : Nat) : Prop :=
  ∀ c ∈ chords, ¬ (c.1 < s ∧ s < c.2 ∧ c.2 < t) ∧ ¬ (s < c.1 ∧ c.1 < t ∧ t < c.2)

/-- Allowed chords, as pairs of places, that do not cross and that cover each bridge. -/
structure Cover (B : Boundary) (chords : List (Nat × Nat)) : Prop where
  fits : ∀ c ∈ chords, c.1 < c.2 ∧ c.2 < B.length ∧ (B.weight c.1 c.2).isSome
  uncrossed : ∀ c ∈ chords, Uncrossed chords c.1 c.2
  covers : ∀ s, s < B.twin s → ∃ c ∈ chords,
    s < c.1 ∧ c.1 ≤ B.twin s ∧ B.twin s < c.2 ∨ c.1 ≤ s ∧ s < c.2 ∧ c.2 ≤ B.twin s

variable {B : Boundary} {chords : List (Nat × Nat)} {C : Covering} {row : Array Nat}
  {heads : List (Nat × Nat)} {s t i j w best : Nat}

def Boundary.cost (B : Boundary) (c : Nat × Nat) : Nat := (B.weight c.1 c.2).getD 0

/-- The cost of the chords among the corners `s` to `t`, but for `(s, t)` itself. -/
def within (B : Boundary) (chords : List (Nat × Nat)) (s t : Nat) : Nat :=
  (chords.map fun c => if s ≤ c.1 ∧ c.2 ≤ t ∧ (s < c.1 ∨ c.2 < t) then B.cost c else 0).sum

theorem within_skip : within B chords (s + 1) t ≤ within B chords s t := by
  unfold within; induction chords <;> grind

theorem within_le : within B chords s t ≤ (chords.map B.cost).sum := by
  unfold within; induction chords <;> grind

/-- The cost of an option with the chord `(i, j)`, up to `j`. -/
def upTo (B : Boundary) (chords : List (Nat × Nat)) (s i j : Nat) : Nat :=
  within B chords s i + B.cost (i, j) + within B chords i j

theorem within_parts (ordered : ∀ c ∈ chords, c.1 < c.2) (m : (i, j) ∈ chords)
    (inside : s ≤ i ∧ j ≤ t ∧ (s < i ∨ j < t)) :
    upTo B chords s i j + within B chords j t ≤ within B chords s t := by
  have lt : i < j := ordered _ m
  suffices within B chords s i + (if (i, j) ∈ chords then B.cost (i, j) else 0) + within B chords i j +
      within B chords j t ≤ within B chords s t by rwa [if_pos m] at this
  clear m
  induction chords with
  | nil => simp [within]
  | cons c chords ih =>
    have := ih fun c m => ordered c (.tail _ m)
    have := ordered c (.head _)
    simp only [within, List.map_cons, List.sum_cons] at *
    clear ih ordered
    grind (splits := 40)

/-- Of some chords, one is longest. -/
theorem exists_longest (P : Nat × Nat → Prop) (some : ∃ c ∈ chords, P c) :
    ∃ c ∈ chords, P c ∧ ∀ d ∈ chords, P d → d.2 - d.1 ≤ c.2 - c.1 := by
  induction chords with
  | nil => simp at some
  | cons a chords ih =>
    by_cases more : ∃ c ∈ chords, P c
    · obtain ⟨c, _⟩ := ih more
      by_cases P a ∧ c.2 - c.1 ≤ a.2 - a.1
      · exact ⟨a, by grind⟩
      · exact ⟨c, by grind⟩
    · exact ⟨a, by grind⟩

/-- `(i, j)` can be the chord of a split or a span from `s`. -/
structure Head (B : Boundary) (chords : List (Nat × Nat)) (s i j : Nat) : Prop where
  mem : (i, j) ∈ chords
  before : Uncrossed chords s i
  kind : i = s ∨ s < i ∧ i ≤ B.twin s ∧ B.twin s < j

/-- Take the longest chord from `s`, or else the longest that covers the bridge `s`, or else skip. -/
theorem Cover.option (cover : Cover B chords) (free : Uncrossed chords s t) :
    ¬ (s < B.twin s ∧ B.twin s < t) ∧ Uncrossed chords (s + 1) t ∨
    ∃ i j, Head B chords s i j ∧ Uncrossed chords j t ∧ j ≤ t ∧ (s < i ∨ j < t) := by
  by_cases split : ∃ c ∈ chords, c.1 = s ∧ c.2 < t
  · obtain ⟨⟨i, j⟩, m, starts, longest⟩ := exists_longest _ split
    refine .inr ⟨i, j, ⟨m, fun c _ => by omega, .inl starts.1⟩, fun c mc => ?_, by omega⟩
    have := free c mc; have := cover.uncrossed _ m c mc; have := longest c mc; have := cover.fits _ m
    omega
  have noSplit : ∀ c ∈ chords, ¬ (c.1 = s ∧ c.2 < t) := fun c m h => split ⟨c, m, h⟩
  by_cases bridge : s < B.twin s ∧ B.twin s < t
  · obtain ⟨c, mc, covers⟩ := cover.covers s bridge.1
    obtain ⟨⟨i, j⟩, m, spans, longest⟩ := exists_longest (fun c => s < c.1 ∧ c.1 ≤ B.twin s ∧ B.twin s < c.2)
      ⟨c, mc, by have := free c mc; have := noSplit c mc; omega⟩
    have := free _ m
    refine .inr ⟨i, j, ⟨m, fun c mc => ?_, .inr spans⟩, fun c mc => ?_, by omega⟩ <;>
    · have := free c mc; have := cover.uncrossed _ m c mc; have := longest c mc; have := noSplit c mc
      omega
  · exact .inl ⟨bridge, fun c mc => by have := free c mc; have := noSplit c mc; omega⟩

theorem improve_le {a b : Nat} : improve best a b ≤ best ∧ improve best a b ≤ a + b := by
  unfold improve; split <;> omega

theorem span_le_best {count : Nat} : B.span C s row j count best ≤ best := by
  induction count generalizing best with
  | zero => exact Nat.le_refl _
  | succ count ih =>
    refine Nat.le_trans ih ?_
    split
    · exact Nat.le_refl _
    · exact improve_le.1

theorem span_le {count : Nat} (allowed : B.weight i j = some w) (after : s < i) (last : i ≤ s + count) :
    B.span C s row j count best ≤ w + C.at i j + row.getD i 0 := by
  induction count generalizing best with
  | zero => omega
  | succ count ih =>
    obtain rfl | lt : i = s + count + 1 ∨ i ≤ s + count := by omega
    · simp only [Boundary.span, allowed]; exact Nat.le_trans span_le_best improve_le.2
    · exact ih lt

theorem foldl_improve_le (rest : Nat × Nat → Nat) (heads : List (Nat × Nat)) (best : Nat) :
    heads.foldl (fun best head => improve best head.2 (rest head)) best ≤ best ∧
    ∀ h ∈ heads, heads.foldl (fun best head => improve best head.2 (rest head)) best ≤ h.2 + rest h := by
  induction heads generalizing best with
  | nil => simp
  | cons h heads ih =>
    have := ih (improve best h.2 (rest h)); have := @improve_le best h.2 (rest h)
    grind

/-- Each entry is at most `never`, and at most the cost of the chords in its range. -/
def Below (B : Boundary) (chords : List (Nat × Nat)) (s : Nat) (row : Array Nat) : Prop :=
  ∀ t, row.getD t 0 ≤ B.never ∧ (Uncrossed chords s t → row.getD t 0 ≤ within B chords s t)

/-- The options whose chord ends before `t` are listed, unless they cost too much to matter. -/
def Listed (B : Boundary) (chords : List (Nat × Nat)) (s t : Nat) (heads : List (Nat × Nat)) : Prop :=
  ∀ i j, Head B chords s i j → j < t →
    B.never ≤ upTo B chords s i j ∨ ∃ h ∈ heads, h.1 = j ∧ h.2 ≤ upTo B chords s i j

namespace Cover
variable (cover : Cover B chords) (known : ∀ s, Below B chords s (C.getD s #[]))
include cover known

theorem step_le {state : Array Nat × List (Nat × Nat)} (below : Below B chords s state.1)
    (listed : Listed B chords s t state.2) :
    Below B chords s (B.step C s state t).1 ∧ Listed B chords s (t + 1) (B.step C s state t).2 := by
  obtain ⟨row, heads⟩ := state
  have known : ∀ s t, C.at s t ≤ B.never ∧ (Uncrossed chords s t → C.at s t ≤ within B chords s t) := known
  unfold Boundary.step
  split; rename_i same; cases same
  extract_lets twin spanned first entry head
  have capped : spanned ≤ B.never := by unfold spanned; split; exact span_le_best; exact Nat.le_refl _
  have spans : ∀ i, Head B chords s i t → s < i → s < twin ∧ twin < t ∧ spanned ≤ upTo B chords s i t := by
    intro i h lt
    have kind := h.kind.resolve_left (by omega)
    obtain ⟨w, allowed⟩ := Option.isSome_iff_exists.1 (cover.fits _ h.mem).2.2
    have := span_le (C := C) (row := row) (best := B.never) (count := twin - s) allowed lt (by omega)
    have := (below i).2 h.before; have := (known i t).2 (cover.uncrossed _ h.mem)
    simp only [spanned, if_pos kind.2.2, upTo, Boundary.cost, allowed, Option.getD_some, twin] at *
    omega
  obtain ⟨least, options⟩ : entry ≤ first ∧ ∀ h ∈ heads, entry ≤ h.2 + C.at h.1 t :=
    foldl_improve_le (fun head => C.at head.1 t) heads first
  have finite : entry ≤ B.never := by have := known (s + 1) t; unfold first at least; split at least <;> omega
  have sound : Uncrossed chords s t → entry ≤ within B chords s t := fun free => by
    obtain ⟨skip, rest⟩ | ⟨i, j, h, rest, inside⟩ := cover.option free
    · rw [show first = _ from if_neg skip] at least
      exact Nat.le_trans least (Nat.le_trans ((known _ _).2 rest) within_skip)
    have := within_parts (B := B) (s := s) (fun c m => (cover.fits c m).1) h.mem
      ⟨by have := h.kind; omega, inside⟩
    obtain lt | rfl := Nat.lt_or_eq_of_le inside.1
    · obtain dear | ⟨head, m, rfl, le⟩ := listed i j h lt
      · omega
      · have := options head m; have := (known _ _).2 rest; omega
    · obtain ⟨opens, closes, le⟩ := spans i h (by omega)
      rw [show first = _ from if_pos ⟨opens, closes⟩] at least
      omega
  have ends : ∀ i, Head B chords s i t → head ≤ upTo B chords s i t := fun i h => by
    obtain rfl | ⟨lt, _⟩ := h.kind
    · obtain ⟨w, allowed⟩ := Option.isSome_iff_exists.1 (cover.fits _ h.mem).2.2
      have := sound (cover.uncrossed _ h.mem); have := @improve_le spanned w entry
      simp only [head, upTo, Boundary.cost, allowed, Option.getD_some] at *
      omega
    · refine Nat.le_trans ?_ (spans i h lt).2.2
      unfold head; split; exact Nat.le_refl _; exact improve_le.1
  clear_value entry head
  refine ⟨fun k => ?_, fun i j h lt => ?_⟩
  · have := below k
    simp only [Array.getD_eq_getD_getElem?, Array.getElem?_setIfInBounds] at this ⊢
    clear known spans options ends; grind
  · obtain lt | rfl := Nat.lt_succ_iff_lt_or_eq.1 lt
    · exact (listed i j h lt).imp id fun ⟨h, m, rest⟩ => ⟨h, by split <;> simp [m], rest⟩
    · have le := ends i h
      by_cases cheap : head < B.never
      · exact .inr ⟨(j, head), by simp [cheap], rfl, le⟩
      · exact .inl (by omega)

theorem row_le : Below B chords s (B.row C s) := by
  suffices ∀ count t state, Below B chords s state.1 → Listed B chords s t state.2 →
      Below B chords s ((List.range' t count).foldl (B.step C s) state).1 by
    refine this _ _ _ (fun t => ?_) fun i j h lt => ?_
    · simp only [Array.getD_eq_getD_getElem?, Array.getElem?_replicate]; split <;> simp
    · have := h.kind; have := cover.fits _ h.mem; omega
  intro count
  induction count with
  | zero => exact fun _ _ below _ => below
  | succ count ih => exact fun t state below listed => (cover.step_le known below listed).elim (ih _ _)

omit known in
theorem covering_le : B.covering.at 0 B.length ≤ (chords.map B.cost).sum := by
  have all : ∀ s, Below B chords s (B.covering.getD s #[]) := by
    unfold Boundary.covering
    have empty : ∀ s, Below B chords s #[] := fun s t => by simp
    induction List.range B.length with
    | nil => intro s; simp only [List.foldr_nil, Array.getD_eq_getD_getElem?, Array.getElem?_replicate]; grind
    | cons k _ ih =>
      intro s
      have := cover.row_le (s := k) ih; have := ih s
      simp only [List.foldr_cons, Array.getD_eq_getD_getElem?, Array.getElem?_setIfInBounds] at *
      grind
  exact Nat.le_trans ((all 0 _).2 fun c m => by have := cover.fits c m; omega) within_le

end Cover
end Planeaug
