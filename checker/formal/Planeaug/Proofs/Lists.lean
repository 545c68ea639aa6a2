import Planeaug.Check.Feasible
/-! Counting in lists, and walks along a relation. Nearly every count in the proofs is a case of
`pigeon_rel`, and every argument by connectedness one of `Reach.exit` or `Reach.closed`. -/
namespace Planeaug
variable {α β : Type}

/-- The pigeonhole principle: each of `l` hits an item of `m`, and no two hit the same. -/
theorem pigeon_rel (P : α → β → Prop) {l : List α} {m : List β} (nd : l.Nodup)
    (hit : ∀ a ∈ l, ∃ x ∈ m, P a x) (own : ∀ a ∈ l, ∀ b ∈ l, ∀ x, P a x → P b x → a = b) :
    l.length ≤ m.length := by
  classical
  induction l generalizing m with
  | nil => simp
  | cons a l ih =>
    obtain ⟨x, hx, px⟩ := hit a (by simp)
    have := @ih (m.erase x) (by grind) (fun b hb => by
      obtain ⟨y, hy, py⟩ := hit b (by simp [hb])
      refine ⟨y, (List.mem_erase_of_ne ?_).2 hy, py⟩
      rintro rfl
      have := own a (by simp) b (by simp [hb]) y px py
      grind) (fun a ha b hb => own a (by simp [ha]) b (by simp [hb]))
    have := List.length_erase_of_mem hx
    have := List.length_pos_of_mem hx
    simp; omega

theorem pigeon {l m : List α} (nd : l.Nodup) (s : ∀ x ∈ l, x ∈ m) : l.length ≤ m.length :=
  pigeon_rel (· = ·) nd (fun a h => ⟨a, s a h, rfl⟩) (by grind)

/-- A list that holds all of `l` and is no longer holds nothing else, and nothing twice. -/
theorem pigeon_tight {l m : List α} (nd : l.Nodup) (s : ∀ x ∈ l, x ∈ m) (le : m.length ≤ l.length) :
    m.Nodup ∧ ∀ x ∈ m, x ∈ l := by
  classical
  induction m generalizing l with
  | nil => simp
  | cons a m ih =>
    have fresh : a ∈ l ∧ a ∉ m := Classical.byContradiction fun no => by
      have := @pigeon _ l m nd (by grind)
      grind
    have := @ih (l.erase a) (nd.erase a) (fun x h => by have := nd.mem_erase_iff.1 h; grind)
      (by rw [List.length_erase_of_mem fresh.1]; grind)
    grind [List.mem_of_mem_erase]

/-- Bounds for the items of each key add up. -/
theorem sum_le (items : List α) (key : α → Nat) (need : Nat → Nat) (n : Nat)
    (h : ∀ i < n, need i ≤ (items.filter (key · = i)).length) : sumLt n need ≤ items.length := by
  suffices sumLt n need ≤ (items.filter (key · < n)).length from
    Nat.le_trans this (List.length_filter_le _ _)
  induction n with
  | zero => simp [sumLt]
  | succ n ih =>
    have : (items.filter (key · < n + 1)).length =
        (items.filter (key · < n)).length + (items.filter (key · = n)).length := by
      clear ih h
      induction items <;> grind
    have := ih fun i hi => h i (by omega)
    have := h n (by omega)
    simp only [sumLt, List.range_succ, List.foldl_append, List.foldl] at *
    omega

namespace Reach
variable {R S : α → α → Prop} {a b c : α}

theorem single (r : R a b) : Reach R a b := step r (refl _)

theorem trans (h : Reach R a b) (k : Reach R b c) : Reach R a c := by
  induction h with
  | refl => exact k
  | step r _ ih => exact step r (ih k)

theorem snoc (h : Reach R a b) (r : R b c) : Reach R a c := h.trans (single r)

theorem bind (m : ∀ a b, R a b → Reach S a b) (h : Reach R a b) : Reach S a b := by
  induction h with
  | refl => exact refl _
  | step r _ ih => exact (m _ _ r).trans ih

theorem mono (m : ∀ a b, R a b → S a b) (h : Reach R a b) : Reach S a b :=
  h.bind fun a b r => single (m a b r)

theorem symm (s : ∀ a b, R a b → R b a) (h : Reach R a b) : Reach R b a := by
  induction h with
  | refl => exact refl _
  | step r _ ih => exact ih.snoc (s _ _ r)

/-- A walk from inside `P` to outside has a step that leaves `P`. -/
theorem exit (P : α → Prop) (h : Reach R a b) (ha : P a) (hb : ¬ P b) :
    ∃ x y, Reach R a x ∧ R x y ∧ P x ∧ ¬ P y := by
  induction h with
  | refl => contradiction
  | @step a m _ r _ ih =>
    by_cases hm : P m
    · obtain ⟨x, y, h, rest⟩ := ih hm hb; exact ⟨x, y, step r h, rest⟩
    · exact ⟨a, m, refl _, r, ha, hm⟩

theorem closed (P : α → Prop) (c : ∀ x y, R x y → P x → P y) (h : Reach R a b) (ha : P a) :
    P b := by
  induction h with
  | refl => exact ha
  | step r _ ih => exact ih (c _ _ r ha)

theorem const (f : α → β) (c : ∀ x y, R x y → f x = f y) (h : Reach R a b) : f a = f b :=
  h.closed (f a = f ·) (fun x y r e => e.trans (c x y r)) rfl

end Reach

theorem rank_induction (rank : α → Nat) {P : α → Prop}
    (h : ∀ a, (∀ b, rank b < rank a → P b) → P a) (a : α) : P a :=
  h a fun b _ => rank_induction rank h b
termination_by rank a

end Planeaug
