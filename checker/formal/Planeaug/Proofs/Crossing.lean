import Planeaug.Proofs.Gates
/-! Two new edges do not alternate round an old face (`no_crossing`). The first closes a cycle with
old edges, so some labels change across it and across no other new edge. Along the old walk, one end
of the second edge would get the label of one side, and its other end that of the other. -/
namespace Planeaug
variable {target : Target} {G H : Graph} {T : Tables} {f : Nat} {part L : Dart → Nat} {d e t t' : Dart}

/-- What passes each corner after `d`, up to `e`, holds at `e`. -/
theorem Walks.along (W : Walks G T) (P : Dart → Prop) (a : Adj G d.1 d.2) (b : Adj G e.1 e.2)
    (same : T.face d = T.face e) (le : T.place d ≤ T.place e) (start : P d)
    (step : ∀ x y, Turn G x y → T.face y = T.face d → T.place d < T.place y → T.place y ≤ T.place e →
      T.place y = T.place x + 1 → P x → P y) : P e := by
  suffices ∀ i, T.place d ≤ i → i ≤ T.place e → ∀ y, (T.walk (T.face d))[i]? = some y → P y from
    this _ le (Nat.le_refl _) e (same ▸ W.at_place b)
  intro i le
  induction le with
  | refl => exact fun _ y h => Option.some.inj ((W.at_place a).symm.trans h) ▸ start
  | @step i le ih =>
    intro last y hy
    have hx := Array.getElem?_eq_getElem (Nat.lt_of_succ_lt (Array.getElem?_eq_some_iff.1 hy).1)
    have := W.place_eq hx; have := W.place_eq hy; have : T.place d ≤ i := le
    exact step _ y (W.next hx hy) (W.mem.1 (List.mem_of_getElem? (Array.getElem?_toList.trans hy))).2
      (by omega) (by omega) (by omega) (ih (by omega) _ hx)

namespace Setting
variable (s : Setting target G H T f part)
include s

/-- If the other new edges there change no label, a part arrives along `t` and leaves its corner. -/
theorem label_corner (on : OnFaces H L) (n : New G H t)
    (quiet : ∀ y, New G H (t.1, y) → y ≠ t.2 → L (t.1, y) = L (y, t.1)) :
    L (corner G H t) = L t.swap := by
  obtain ⟨old, r⟩ := s.corner_spec n.1
  refine (r.closed (fun y => y = t.2 ∨ L (t.1, y) = L t.swap) (fun y z h ih => .inr ?_)
    (.inl rfl)).resolve_left fun e => n.2 (e ▸ old)
  have := on.step h.1; have := quiet y ⟨h.1.left, h.2⟩
  simp only [Prod.swap] at *; grind

theorem no_alternation (n : New G H t) (n' : New G H t')
    (same : T.face (corner G H t) = T.face (corner G H t')) :
    ¬ (T.place (corner G H t) < T.place (corner G H t') ∧
      T.place (corner G H t') < T.place (corner G H t.swap) ∧
      T.place (corner G H t.swap) < T.place (corner G H t'.swap)) := by
  intro order
  have m := s.new_swap n; have m' := s.new_swap n'
  obtain ⟨L, on, ne, others⟩ := cycle_parts s.plane (Adj G) s.input.simple.symm
    (fun _ _ => s.keeps.adj) n.1 n.2 (s.input.reach (s.keeps.1 ▸ n.1.lt) (s.keeps.1 ▸ m.1.lt))
  have quiet : ∀ r, New G H r → r ≠ t → r ≠ t.swap → L r = L r.swap := fun r h a b =>
    others r.1 r.2 h.1 h.2 a fun e => b (congrArg Prod.swap e)
  have away : ∀ r, New G H r → T.place (corner G H r) ≠ T.place (corner G H t) ∧
      T.place (corner G H r) ≠ T.place (corner G H t.swap) → L r = L r.swap := fun r h far =>
    quiet r h (fun e => far.1 (e ▸ rfl)) fun e => far.2 (e ▸ rfl)
  have loop := s.plane.simple.ne n.1
  -- From an end `q` of the first edge, the label reaches the end `r` of the second.
  have reaches : ∀ q r, q = t ∨ q = t.swap → New G H q → New G H r →
      T.face (corner G H q) = T.face (corner G H r) → T.place (corner G H q) < T.place (corner G H r) →
      (∀ i, T.place (corner G H q) < i → i ≤ T.place (corner G H r) →
        i ≠ T.place (corner G H t) ∧ i ≠ T.place (corner G H t.swap)) → L q.swap = L r := by
    intro q r which nq nr same lt clear
    have spec := s.corner_spec nr.1
    rw [← s.label_corner on nq fun y new ne =>
      quiet _ new (by clear clear away; grind [Prod.swap]) (by clear clear away; grind [Prod.swap])]
    refine Eq.trans ?_ (s.skip_labels on spec.2 spec.1 fun p new e =>
      away p new (e ▸ clear _ lt (Nat.le_refl _))).symm
    exact s.old.along (L (corner G H q) = L ·) (s.corner_spec nq.1).1 spec.1 same (Nat.le_of_lt lt) rfl
      fun x y turn _ after before _ ih =>
        ih.trans (s.pass on turn fun p new e => away p new (e ▸ clear _ after before))
  have first := reaches t t' (.inl rfl) n n' same (by omega) (by omega)
  have second := reaches t.swap t'.swap (.inr rfl) m m' (by rw [s.same_face n, s.same_face n', same])
    (by omega) (by omega)
  exact ne (second.trans ((away t' n' (by omega)).symm.trans first.symm))

end Setting

/-- Where a new edge starts on its face's walk, and where it ends. -/
noncomputable def low (G H : Graph) (T : Tables) (t : Dart) : Nat :=
  min (T.place (corner G H t)) (T.place (corner G H t.swap))
noncomputable def high (G H : Graph) (T : Tables) (t : Dart) : Nat :=
  max (T.place (corner G H t)) (T.place (corner G H t.swap))

theorem Setting.no_crossing (s : Setting target G H T f part) (n : New G H t) (n' : New G H t')
    (same : T.face (corner G H t) = T.face (corner G H t')) :
    ¬ (low G H T t < low G H T t' ∧ low G H T t' < high G H T t ∧ high G H T t < high G H T t') := by
  have m := s.new_swap n; have m' := s.new_swap n'
  have back := s.same_face n; have back' := s.same_face n'
  have := s.no_alternation n n' same; have := s.no_alternation m n' (by omega)
  have := s.no_alternation n m' (by omega); have := s.no_alternation m m' (by omega)
  simp only [low, high, Prod.swap_swap] at *
  omega

end Planeaug
