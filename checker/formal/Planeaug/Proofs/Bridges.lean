import Planeaug.Proofs.Crossing
import Planeaug.Proofs.Recurrence
/-! No solution without a bridge beats `recurrenceBound` (`recurrenceBound_le`). Its chords in each
face do not cross, and they cover each bridge (`bridge_covered`): some new edge leaves the vertices
beyond the bridge, and a walk passes to or from those vertices only along the bridge. -/
namespace Planeaug
variable {G H : Graph} {T : Tables} {f : Nat} {part : Dart → Nat} {d t : Dart}
  {price : Dart → Option Nat} {never : Nat}

/-- An edge with one face on both sides lies on no cycle. -/
theorem Traced.bridge (old : Traced G T) (a : Adj G d.1 d.2) (same : T.face d.swap = T.face d) :
    ¬ Reach (Avoids G [] [d]) d.1 d.2 := fun r =>
  have ⟨_, on, ne, _⟩ := cycle_parts old.toPlane (Avoids G [] [d])
    (fun a b => by have := old.simple.symm a b; grind) (fun _ _ h => h.1) a (by simp) r
  ne (on.eq old.faces a (old.simple.symm _ _ a) same.symm)

theorem Walks.eq_of_place {e : Dart} (W : Walks G T) (a : Adj G d.1 d.2) (b : Adj G e.1 e.2)
    (face : T.face d = T.face e) (place : T.place d = T.place e) : d = e :=
  Option.some.inj ((W.at_place a).symm.trans (face ▸ place ▸ W.at_place b))

/-- The corner lies between the two darts of the bridge `d`. -/
def Beyond (T : Tables) (d x : Dart) : Prop :=
  T.face x = T.face d ∧ T.place d < T.place x ∧ T.place x ≤ T.place d.swap

/-- Along a walk, both `S` and `Beyond` change at the darts of `d`, and nowhere else. -/
theorem Traced.sides {x y : Dart} (old : Traced G T) (S : Nat → Prop) (a : Adj G d.1 d.2)
    (same : T.face d.swap = T.face d) (lt : T.place d < T.place d.swap) (tail : ¬ S d.1) (head : S d.2)
    (closed : ∀ u v, Avoids G [] [d] u v → (S u ↔ S v)) (ax : Adj G x.1 x.2) (ay : Adj G y.1 y.2)
    (face : T.face x = T.face y) (le : T.place x ≤ T.place y) :
    (S x.1 ↔ Beyond T d x) ↔ (S y.1 ↔ Beyond T d y) := by
  refine old.along (fun y => (S x.1 ↔ Beyond T d x) ↔ (S y.1 ↔ Beyond T d y)) ax ay face le .rfl
    fun p q turn _ _ _ next ih => ih.trans ?_
  have ap := turn.adj_left old.simple
  have stays := old.onFaces.turn turn
  simp only [Beyond, turn.1, next, ← stays]
  by_cases out : p = d
  · simp [out, tail, head]; omega
  by_cases back : p = d.swap
  · simp [back, tail, head, same]; omega
  have := mt (fun h : _ ∧ _ => old.eq_of_place ap a h.1 h.2) out
  have := mt (fun h : _ ∧ _ => old.eq_of_place (e := d.swap) ap (old.simple.symm _ _ a) h.1 h.2) back
  rw [closed p.1 p.2 ⟨ap, by simp, by simp, by simpa using out,
    fun m => back (congrArg Prod.swap (List.mem_singleton.1 m))⟩]
  exact iff_congr .rfl (by omega)

/-- The places of the chords in the face `F`. -/
noncomputable def placesIn (G H : Graph) (T : Tables) (F : Nat) : List (Nat × Nat) :=
  (chordsIn G H T (· = F)).map fun t => (low G H T t, high G H T t)

theorem sum_by_key {α : Type} (items : List α) (key cost : α → Nat) (need : Nat → Nat) (n : Nat)
    (h : ∀ i < n, need i ≤ ((items.filter (key · = i)).map cost).sum) :
    sumLt n need ≤ (items.map cost).sum := by
  suffices sumLt n need ≤ ((items.filter (key · < n)).map cost).sum from
    Nat.le_trans this (by clear this h; induction items <;> grind)
  induction n with
  | zero => simp [sumLt]
  | succ n ih =>
    have : ((items.filter (key · < n + 1)).map cost).sum =
        ((items.filter (key · < n)).map cost).sum + ((items.filter (key · = n)).map cost).sum := by
      clear ih h
      induction items <;> grind
    have := ih fun i hi => h i (by omega)
    have := h n (by omega)
    simp only [sumLt, List.range_succ, List.foldl_append, List.foldl] at *
    omega

namespace Setting
variable (s : Setting (.edge 2) G H T f part)
include s

theorem bridge_covered (a : Adj G d.1 d.2) (same : T.face d.swap = T.face d)
    (lt : T.place d < T.place d.swap) :
    ∃ t, New G H t ∧ ¬ (Beyond T d (corner G H t) ↔ Beyond T d (corner G H t.swap)) := by
  have g := s.input.simple
  let S := fun v => Reach (Avoids G [] [d]) v d.2
  have tail : ¬ S d.1 := s.old.bridge a same
  have closed : ∀ u v, Avoids G [] [d] u v → (S u ↔ S v) := fun u v h =>
    ⟨(g.back (.single h)).trans, .step h⟩
  obtain ⟨u, v, _, step, su, sv⟩ := (s.meets [d] (by simp) d.2 (s.keeps.1 ▸ g.lt a) d.1 (s.keeps.1 ▸ a.lt)
    (by simp) (by simp)).exit S (.refl _) tail
  have n : New G H (u, v) := ⟨step.1, fun old => sv ((closed u v ⟨old, step.2⟩).1 su)⟩
  refine ⟨_, n, ?_⟩
  have here := (s.corner_spec n.1).1; have there := (s.corner_spec (s.new_swap n).1).1
  have sides := fun x y => s.old.sides (x := x) (y := y) S a same lt tail (.refl _) closed
  have : (S u ↔ Beyond T d (corner G H (u, v))) ↔ (S v ↔ Beyond T d (corner G H (u, v).swap)) :=
    (Nat.le_total _ _).elim (sides (corner G H (u, v)) (corner G H (u, v).swap) here there (s.same_face n).symm)
      fun le => (sides (corner G H (u, v).swap) (corner G H (u, v)) there here (s.same_face n) le).symm
  exact fun e => by simp only [e, su, sv, true_iff, false_iff, iff_not_self] at this

theorem weight_eq {F : Nat} (m : t ∈ chordsIn G H T (· = F)) :
    low G H T t < high G H T t ∧ high G H T t < (T.walk F).size ∧
      (boundary G T price never F).weight (low G H T t) (high G H T t) = price t := by
  obtain ⟨n, lt⟩ := mem_newEdges.1 (List.mem_filter.1 m).1
  obtain rfl := of_decide_eq_true (List.mem_filter.1 m).2
  have here := s.old.at_place (d := corner G H t) (s.corner_spec n.1).1
  have there := s.old.at_place (d := corner G H t.swap) (s.corner_spec (s.new_swap n).1).1
  rw [s.same_face n] at there
  have ne : T.place (corner G H t) ≠ T.place (corner G H t.swap) := fun e =>
    Nat.ne_of_lt lt (congrArg (·.1) (Option.some.inj ((e ▸ here).symm.trans there)) :)
  have fits := (Array.getElem?_eq_some_iff.1 here).1; have fits' := (Array.getElem?_eq_some_iff.1 there).1
  have order : low G H T t < high G H T t ∧ high G H T t < (T.walk (T.face (corner G H t))).size := by
    simp only [low, high]; omega
  refine ⟨order.1, order.2, ?_⟩
  have new := Bool.eq_false_iff.2 (mt (adj_sound (T := T)) n.2)
  have new' := Bool.eq_false_iff.2 (mt (adj_sound (T := T)) (s.new_swap n).2)
  simp only [Boundary.weight, boundary, Array.getD_eq_getD_getElem?, Array.getElem?_map, Array.getElem?_range,
    order, if_true, Option.map_some, Option.getD_some]
  have first : ∀ t, (corner G H t).1 = t.1 := fun _ => rfl
  obtain le | le := Nat.le_total (T.place (corner G H t)) (T.place (corner G H t.swap)) <;>
    simp_all only [low, high, Nat.min_eq_left, Nat.min_eq_right, Nat.max_eq_left, Nat.max_eq_right,
      Nat.le_of_lt lt, Option.getD_some, Prod.fst_swap, Prod.snd_swap] <;> cases price t <;> rfl

theorem cover (allowed : ∀ e ∈ newEdges G H, (price e).isSome) (F : Nat) :
    Cover (boundary G T price never F) (placesIn G H T F) := by
  have mem : ∀ t ∈ chordsIn G H T (· = F), New G H t ∧ T.face (corner G H t) = F := fun t m => by
    simpa using s.mem_chordsIn.1 (mem_both.2 (.inl m))
  refine ⟨List.forall_mem_map.2 fun t m => ?_,
    List.forall_mem_map.2 fun t m => List.forall_mem_map.2 fun r m' => ?_, fun i opens => ?_⟩
  · obtain ⟨lt, fits, weight⟩ := s.weight_eq (price := price) (never := never) m
    exact ⟨lt, fits, weight ▸ allowed t (List.mem_filter.1 m).1⟩
  · obtain ⟨n, face⟩ := mem t m; obtain ⟨n', face'⟩ := mem r m'
    exact ⟨s.no_crossing n' n (by omega), s.no_crossing n n' (by omega)⟩
  obtain ⟨d, entry, same, twin⟩ : ∃ d, (T.walk F)[i]? = some d ∧ T.face d.swap = F ∧
      (boundary G T price never F).twin i = T.place d.swap := by
    simp only [boundary, Array.getD_eq_getD_getElem?, Array.getElem?_map, Array.getElem?_range] at opens ⊢
    by_cases lt : i < (T.walk F).size
    · exact ⟨(T.walk F)[i], by simp [lt, twinAt] at opens ⊢; grind⟩
    · simp [lt] at opens
  obtain ⟨a, face⟩ := s.old.mem.1 (List.mem_of_getElem? (Array.getElem?_toList.trans entry))
  have place := s.old.place_eq entry
  obtain ⟨t, n, covers⟩ := s.bridge_covered a (by omega) (by omega)
  have back := s.same_face n
  simp only [Beyond] at covers
  obtain m | m := mem_both.1 ((s.mem_chordsIn (p := (· = F))).2 ⟨n, decide_eq_true (by omega)⟩) <;>
    exact ⟨_, List.mem_map_of_mem m, by simp only [low, high, Prod.swap_swap]; omega⟩

theorem recurrenceBound_le (allowed : ∀ e ∈ newEdges G H, (price e).isSome) (never : Nat) :
    recurrenceBound G T price never ≤ ((newEdges G H).map fun e => (price e).getD 0).sum := by
  refine sum_by_key _ (fun e => T.face (corner G H e)) _ _ _ fun F _ => ?_
  dsimp only [faceBound]; split
  · exact Nat.zero_le _
  have := (s.cover (never := never) allowed F).covering_le
  rw [placesIn, List.map_map] at this
  refine Nat.le_trans this (Nat.le_of_eq (congrArg List.sum (List.map_congr_left fun t m => ?_)))
  exact congrArg (·.getD 0) (s.weight_eq m).2.2

end Setting
end Planeaug
