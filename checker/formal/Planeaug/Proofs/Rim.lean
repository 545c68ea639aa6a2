import Planeaug.Check.Rim
import Planeaug.Proofs.Gates
/-! No solution beats `rimBound` (`rimBound_le`). Each spot needs a chord, so ⌈k/2⌉ chords waste at
most one end, and for even `k` they pair off the spots (`tight`). Then each arc lies in one part of
the inner face, and any two joints of a part lead to different parts of the outer face (`touching`). -/
namespace Planeaug
variable {target : Target} {G H : Graph} {T : Tables} {f inner outer : Nat} {part : Dart → Nat}
  {R : Arcs} {joints : List Gate} {d e t : Dart}

theorem everyMatching_sound {depth free p} {pairs : List (Dart × Dart)}
    (c : everyMatching depth free p = true) (ends : ∀ q ∈ pairs, q.1 ∈ free ∧ q.2 ∈ free ∧ q.2 ≠ q.1)
    (apart : pairs.Pairwise fun p q => q.1 ≠ p.1 ∧ q.1 ≠ p.2 ∧ q.2 ≠ p.1 ∧ q.2 ≠ p.2) :
    p pairs = true := by
  induction depth generalizing free p pairs with
  | zero => contradiction
  | succ depth ih =>
    simp only [everyMatching, Bool.and_eq_true, List.all_eq_true] at c
    cases pairs with
    | nil => exact c.1
    | cons q rest =>
      obtain ⟨a, b, ne⟩ := ends q (by simp)
      rw [List.pairwise_cons] at apart
      refine ih (pairs := rest) (p := fun rest => p (q :: rest))
        (c.2 q.1 a q.2 ((List.mem_erase_of_ne ne).2 b)) (fun r m => ?_) apart.2
      simpa [List.mem_erase_of_ne, apart.1 r m] using ends r (by simp [m])

theorem iterates_const {step : Dart → Dart} (h : ∀ d, part (step d) = part d) (n : Nat) (d : Dart) :
    ∀ e ∈ iterates step n d, part e = part d := by
  induction n generalizing d <;> grind [iterates]

/-- Each new edge ends at two spots, and no two end at the same. -/
structure Tight (G H : Graph) : Prop where
  spot : ∀ {t}, New G H t → isSpot G t.1 = true
  alone : ∀ {t t'}, New G H t → New G H t' → t.1 = t'.1 → t = t'

namespace Setting
variable (s : Setting target G H T f part)
include s

theorem spot_served (k : target.k = 3) (a : Adj G d.1 d.2) {v : Nat} (m : v ∈ spots G) :
    v ∈ (both (newEdges G H)).map (·.1) := by
  simp only [spots, isSpot, List.mem_filter, List.mem_range, decide_eq_true_eq] at m
  obtain ⟨w, hw, ne⟩ : ∃ w < G.size, w ≠ v := by
    have := a.lt; have := s.input.simple.lt a; have := s.input.simple.ne a
    by_cases e : d.1 = v
    · exact ⟨d.2, by omega⟩
    · exact ⟨d.1, by omega⟩
  cases s.robust [] ((ring G v).map (v, ·)) (by simp [ring_eq]; omega) (by simp)
    v (s.keeps.1 ▸ m.1) w (s.keeps.1 ▸ hw) (by simp) (by simp) with
  | refl => contradiction
  | @step _ b _ r _ =>
    exact List.mem_map.2 ⟨(v, b), s.mem_new.2 ⟨r.1, fun o => r.2.2.2.1 (by simpa [Adj] using o)⟩, rfl⟩

theorem tight (k : target.k = 3) (a : Adj G d.1 d.2)
    (few : 2 * (newEdges G H).length ≤ (spots G).length) : Tight G H := by
  obtain ⟨nd, all⟩ := pigeon_tight (l := spots G) (List.nodup_range.filter _)
    (fun _ => s.spot_served k a) (by simpa [length_both] using few)
  refine ⟨fun n => (List.mem_filter.1 (all _ (List.mem_map_of_mem (s.mem_new.2 n)))).2,
    fun n n' => ?_⟩
  have m := s.mem_new.2 n; have m' := s.mem_new.2 n'
  clear all
  generalize both (newEdges G H) = ends at nd m m'
  induction ends <;> grind

/-- An edge that serves no spot leaves one edge fewer for them all. -/
theorem wasted (k : target.k = 3) (a : Adj G d.1 d.2) (n : New G H t) (p : isSpot G t.1 = false)
    (q : isSpot G t.2 = false) : (spots G).length + 2 ≤ 2 * (newEdges G H).length := by
  have := s.plane.simple.ne n.1
  have := @pigeon _ (t.1 :: t.2 :: spots G) ((both (newEdges G H)).map (·.1))
    (by have nd : (spots G).Nodup := List.nodup_range.filter _
        simpa [spots, p, q, this] using nd) (by
      simp only [List.forall_mem_cons]
      exact ⟨List.mem_map_of_mem (s.mem_new.2 n),
        List.mem_map_of_mem (f := (·.1)) (s.mem_new.2 (s.new_swap n)), fun _ => s.spot_served k a⟩)
  simpa [length_both] using this

/-- If a part of the inner face touches `c` joints, `c - 1` edges lie in the outer face. -/
theorem touching (k : target.k = 3) (c : checkJoints target G T R joints inner outer = true)
    (p : Gate → Bool) (i : Nat) (same : ∀ gate ∈ joints, p gate = true → part gate.into = i) :
    (chordsIn G H T (· = inner)).length + joints.countP p ≤ (newEdges G H).length + 1 := by
  simp only [checkJoints, Bool.and_eq_true, List.all_eq_true, beq_iff_eq, bne_iff_ne] at c
  obtain ⟨⟨ne, keys⟩, ok⟩ := c
  have sum : (chordsIn G H T (· = inner)).length + (chordsIn G H T (· = outer)).length ≤
      (newEdges G H).length := by
    unfold chordsIn; induction newEdges G H <;> grind
  have darts := fun gate m => Gate.darts s.input.simple (ok gate m).1.1.1
  have apart : joints.Pairwise fun a b => b.key ≠ a.key := by
    rw [List.pairwise_iff_getElem]; intro i j hi hj lt e
    have := agree_sound keys (a := joints[i].key) (x := i) (y := j)
      (by simp [List.mem_zipIdx_iff_getElem?, hi]) (by simp [List.mem_zipIdx_iff_getElem?, hj, e])
    omega
  have := s.parts_le (p := (· = outer)) (F := outer) (by simp) (joints.filter p) (·.out)
    (fun gate m => have m := (List.mem_filter.1 m).1; ⟨(darts gate m).1, (ok gate m).2⟩)
    ((apart.filter p).imp_of_mem fun {a b} ma mb key outs => by
      obtain ⟨ma, pa⟩ := List.mem_filter.1 ma
      obtain ⟨mb, pb⟩ := List.mem_filter.1 mb
      obtain ⟨L, on, parts, gates, _⟩ := s.gate_labels (others := [b]) (Y := []) (ok a ma).1.1.1
        (ok a ma).1.1.2 (by simpa using ⟨(ok b mb).1.1.1, key⟩) (by simp) (by simp [k])
      refine parts ?_
      rw [on.eq s.parts (s.keeps.adj (darts a ma).1) (s.keeps.adj (darts b mb).1) outs,
        gates b (by simp), on.eq s.parts (s.keeps.adj (darts b mb).2) (s.keeps.adj (darts a ma).2)
          ((same b mb pb).trans (same a ma pa).symm)])
  rw [List.countP_eq_length_filter]; omega

/-- A part that arrives along the only new edge at a vertex goes on along the old face. -/
theorem leaves_chord (tight : Tight G H) (n : New G H t) : part t.swap = part (corner G H t) := by
  obtain ⟨old, r⟩ := s.corner_spec n.1
  obtain ⟨a, b, ra, step, new, ob⟩ := Reach.exit (¬ Adj G t.1 ·) r n.2 (fun h => h old)
  obtain rfl : t.2 = a := congrArg (·.2) (tight.alone (t' := (t.1, a)) n ⟨step.1.left, new⟩ rfl)
  rw [s.corner_eq (v := t.1) (y := t.2) n.1 (.single step) (Classical.not_not.1 ob)]
  exact s.onParts.step step.1

/-- A part that arrives at its corner along the old face goes on along the new edge. -/
theorem enters_chord (tight : Tight G H) (n : New G H t) (turn : Turn G d (corner G H t)) :
    part d = part t := by
  obtain ⟨x, v⟩ := d; obtain ⟨_, w⟩ := t; obtain ⟨e, turn⟩ := turn
  obtain rfl : _ = v := e
  obtain ⟨y, next, r⟩ := s.old_turn turn
  rw [s.onParts.step next]
  refine congrArg part (tight.alone ⟨next.right, fun old => ?_⟩ n rfl)
  obtain ⟨oc, rc⟩ := s.corner_spec n.1
  obtain ⟨a, b, ra, step, new, ob⟩ := Reach.exit (¬ Adj G _ ·) rc n.2 (fun h => h oc)
  obtain rfl : b = y :=
    (s.skips_unique (ra.snoc step) rc (Classical.not_not.1 ob) oc).trans (r.old old).symm
  exact new (next.inj (s.plane.simple.nodup _) step.1 ▸ turn.left)

theorem arcs_whole (tight : Tight G H) (c : checkArcs G T R (T.walk inner).toList = true)
    (me : e ∈ (T.walk inner).toList) (spot : isSpot G e.1 = true) (md : d ∈ (T.walk inner).toList) :
    part (R.arc d) = part d := by
  simp only [checkArcs, List.all_eq_true, beq_iff_eq] at c
  obtain ⟨ae, fe⟩ := s.old.mem.1 me
  obtain ⟨ad, fd⟩ := s.old.mem.1 md
  have step : ∀ x y, Turn G x y → T.face y = inner →
      R.arc y = if isSpot G y.1 then y else R.arc x := fun x y t fy =>
    turn_eq s.old.positions t ▸
      c x (s.old.mem.2 ⟨t.adj_left s.input.simple, (s.old.onFaces.turn t).trans fy⟩)
  have first := turn_turn s.old.positions ae
  have start : R.arc e = e := by
    have back := (s.old.faces.orbit _ e first.adj ae).1 (s.old.onFaces.turn first).symm
    obtain ⟨x, t⟩ := back.closed (fun y => ∃ x, Turn G x y) (fun x _ t _ => ⟨x, t⟩) ⟨e, first⟩
    simp [step x e t fe, spot]
  refine (((s.old.faces.orbit e d ae ad).1 (by omega)).closed
    (fun x => T.face x = inner ∧ part (R.arc x) = part x) (fun x y t ⟨fx, px⟩ => ?_)
    ⟨fe, by rw [start]⟩).2
  have fy := (s.old.onFaces.turn t).symm.trans fx
  refine ⟨fy, ?_⟩
  rw [step x y t fy]; split
  · rfl
  · next no => exact px.trans (s.pass s.onParts t fun t n e =>
      (no (by subst e; exact (tight.spot n :))).elim)

theorem to_partner (tight : Tight G H) (turn : Turn G d e) (here : T.face e = inner) :
    part (partner ((chordsIn G H T (· = inner)).map fun t => (corner G H t, corner G H t.swap)) e) =
      part d := by
  have across : ∀ t, New G H t → corner G H t = e → part (corner G H t.swap) = part d := by
    rintro t n rfl
    rw [s.enters_chord tight n turn, ← s.leaves_chord tight (s.new_swap n), Prod.swap_swap]
  unfold partner; split
  next p found =>
    obtain ⟨t, m, rfl⟩ := List.mem_map.1 (List.mem_of_find?_eq_some found)
    have n := (s.mem_chordsIn.1 (mem_both.2 (.inl m))).1
    have := List.find?_some found
    have := across t n; have := across t.swap (s.new_swap n); have := @Prod.swap_swap _ _ t
    clear found across; grind
  next none =>
    refine (s.pass s.onParts turn fun t n c => ?_).symm
    have m := mem_both.1 ((s.mem_chordsIn (p := (· = inner))).2 ⟨n, by simp [c, here]⟩)
    have none := fun t m => List.find?_eq_none.1 none _ (List.mem_map_of_mem (a := t) m)
    obtain m | m := m <;> simpa [c] using none _ m

theorem chord_corner (m : t ∈ both (chordsIn G H T (· = inner))) :
    corner G H t ∈ (T.walk inner).toList :=
  have ⟨n, here⟩ := s.mem_chordsIn.1 m
  s.old.mem.2 ⟨(s.corner_spec n.1).1, by simpa using here⟩

theorem all_matchings {p} (tight : Tight G H)
    (c : everyMatching 3 ((T.walk inner).toList.filter (isSpot G ·.1)) p = true) :
    p ((chordsIn G H T (· = inner)).map fun t => (corner G H t, corner G H t.swap)) = true := by
  have new := fun t (m : t ∈ chordsIn G H T (· = inner)) => mem_newEdges.1 (List.mem_filter.1 m).1
  refine everyMatching_sound c (fun q mq => ?_) (List.pairwise_map.2 ?_)
  · obtain ⟨t, m, rfl⟩ := List.mem_map.1 mq
    obtain ⟨n, lt⟩ := new t m
    exact ⟨List.mem_filter.2 ⟨s.chord_corner (mem_both.2 (.inl m)), (tight.spot n :)⟩,
      List.mem_filter.2 ⟨s.chord_corner (mem_both.2 (.inr m)), (tight.spot (s.new_swap n) :)⟩,
      fun e => Nat.ne_of_gt lt (congrArg (·.1) e)⟩
  · refine (((nodup_edges s.plane.simple).filter _).filter _).imp_of_mem fun {a b} ma mb ne => ?_
    obtain ⟨na, _⟩ := new a ma; obtain ⟨nb, _⟩ := new b mb
    have := tight.alone na nb; have := tight.alone (s.new_swap na) nb
    have := tight.alone na (s.new_swap nb); have := tight.alone (s.new_swap na) (s.new_swap nb)
    clear new c; simp only [corner, Prod.swap] at *; grind

theorem checkRim_sound (c : checkRim target G T R joints inner outer = true) :
    ((spots G).length + 1) / 2 < (newEdges G H).length := by
  apply Nat.lt_of_not_le; intro few
  simp only [checkRim, Bool.and_eq_true, Bool.or_eq_true, beq_iff_eq, decide_eq_true_eq] at c
  obtain ⟨⟨⟨k, massive⟩, cj⟩, cases⟩ := c
  have touching := s.touching k cj
  have onFace : ∀ gate ∈ joints, gate.into ∈ (T.walk inner).toList := fun gate m => by
    simp only [checkJoints, Bool.and_eq_true, List.all_eq_true, beq_iff_eq] at cj
    exact s.old.mem.2 ⟨(Gate.darts s.input.simple (cj.2 gate m).1.1.1).2, (cj.2 gate m).1.2⟩
  obtain ⟨gate, mg⟩ := List.exists_mem_of_length_pos (l := joints) (by omega)
  obtain ⟨a, fa⟩ := s.old.mem.1 (onFace gate mg)
  -- Left whole, the face touches too many joints.
  obtain ⟨t, mt⟩ : ∃ t, t ∈ chordsIn G H T (· = inner) := Classical.byContradiction fun no => by
    have := touching (fun _ => true) (part gate.into) fun other m _ =>
      have ⟨b, fb⟩ := s.old.mem.1 (onFace other m)
      s.pass_face s.onParts b a (by omega) fun t n c =>
        (no ((mem_both.1 (s.mem_chordsIn.2 ⟨n, by simp [c, fb]⟩)).elim (⟨_, ·⟩) (⟨_, ·⟩))).elim
    simp at this; omega
  have n := (s.mem_chordsIn.1 (mem_both.2 (.inl mt))).1
  have here := s.chord_corner (mem_both.2 (.inl mt))
  obtain none | ⟨⟨even, arcs⟩, split⟩ := cases
  · simp only [List.all_eq_true, Bool.not_eq_true'] at none
    have := s.wasted k a n (none _ here :)
      (none _ (s.chord_corner (t := t.swap) (mem_both.2 (.inr mt))) :)
    omega
  have tight := s.tight k a (by omega)
  have whole := fun d => s.arcs_whole (d := d) tight arcs here (tight.spot n :)
  simp only [cannotSplit, Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq,
    List.countP_map] at split
  obtain long | ⟨_, every⟩ := split
  · have := touching ((· == R.longest) ∘ (R.arc ·.into)) (part R.longest) fun gate m e => by
      rw [← whole _ (onFace gate m), show R.arc gate.into = R.longest by simpa using e]
    have := List.length_pos_of_mem mt
    omega
  obtain ⟨start, _, many⟩ := List.any_eq_true.1 (s.all_matchings tight every)
  refine Nat.not_le.2 (of_decide_eq_true many) ?_
  rw [List.length_map]
  refine Nat.le_trans (touching _ (part start) fun gate m e => ?_) (by omega)
  rw [← whole _ (onFace gate m)]
  refine iterates_const (fun arc => ?_) 4 start _ (of_decide_eq_true e)
  unfold nextArc; split
  next d found =>
    have md := (List.mem_filter.1 (List.mem_of_find?_eq_some found)).1
    obtain ⟨ad, fd⟩ := s.old.mem.1 md
    have turn := turn_turn s.old.positions ad
    rw [s.to_partner tight turn ((s.old.onFaces.turn turn).symm.trans fd), ← whole d md,
      show R.arc d = arc by simpa using List.find?_some found]
  next => rfl

theorem rimBound_le (joints : List Gate) : rimBound target G T joints ≤ (newEdges G H).length := by
  unfold rimBound; split
  · simp
  · dsimp only; split
    · next c => exact s.checkRim_sound c
    · simp

end Setting
end Planeaug
