import Planeaug.Proofs.Gates
/-! No solution beats `demandBound` (`demandBound_le`). A curve round a demand meets only its gates
and the chords at its corners, so there are enough of those. A chord has two ends and lies in one
region, so the regions' needs add up. -/
namespace Planeaug.Setting
variable {target : Target} {G H : Graph} {T : Tables} {f : Nat} {part L : Dart → Nat}
  {owned : Dart → Bool} (s : Setting target G H T f part)
include s

theorem along_labels {steps : Nat} {d e : Dart} (on : OnFaces H L)
    (quiet : ∀ t, New G H t → owned (corner G H t) = true → L t = L t.swap) (a : Adj G d.1 d.2)
    (c : along G T owned steps d e = true) : L d = L e := by
  induction steps generalizing d with
  | zero => contradiction
  | succ steps ih =>
    simp only [along, Bool.or_eq_true, Bool.and_eq_true, beq_iff_eq] at c
    obtain rfl | ⟨own, c⟩ := c
    · rfl
    have t := turn_turn s.old.positions a
    exact (s.pass on t fun t n e => quiet t n (e ▸ own)).trans (ih t.adj c)

/-- If `Y` has every new dart at the corners of a demand, it has as many as the demand needs. -/
theorem demand_le {D : Demand} {Y : List Dart} (c : checkDemand target G T owned D = true)
    (new : ∀ t ∈ Y, New G H t) (all : ∀ t, New G H t → owned (corner G H t) = true → t ∈ Y) :
    D.need target ≤ Y.length := by
  apply Nat.le_of_not_lt; intro few
  simp only [checkDemand, Bool.and_eq_true, List.all_eq_true, bne_iff_ne] at c
  obtain ⟨⟨⟨⟨_, valid⟩, splits⟩, rest⟩, walks⟩ := c
  obtain ⟨L, on, ne, gates, quiet⟩ :=
    s.gate_labels valid splits rest new (by unfold Demand.need at few; omega)
  have leg := fun d e m a => s.along_labels on (fun t n o => quiet t (all t n o)) a (walks (d, e) m)
  have start := (Gate.darts s.input.simple valid).1
  have outs := fun gate m => (Gate.darts s.input.simple (rest gate m).1).1
  clear walks rest valid splits
  refine ne ?_
  clear ne few
  unfold Demand.legs at leg
  generalize D.first.out = d at leg start ⊢
  generalize D.others = others at leg outs gates
  induction others generalizing d with
  | nil => exact leg d D.first.into (by simp [legs]) start
  | cons gate others ih =>
    refine (leg d gate.into (by simp [legs]) start).trans ((gates gate (by simp)).symm.trans ?_)
    exact ih _ (outs gate (by simp)) (fun d e m => leg d e (by simp [legs, m]))
      (fun g m => outs g (by simp [m])) (fun g m => gates g (by simp [m]))

/-- In a 2-vertex-connected solution, the corners of a vertex lie in different faces. -/
theorem corners_apart {x a b : Nat} (kind : target.vertices = true) (k : 2 ≤ target.k)
    (xa : Adj G x a) (xb : Adj G x b) (ne : a ≠ b) : part (x, a) ≠ part (x, b) := by
  have hi := at_pos s.old.positions xa
  have hj := at_pos s.old.positions xb
  have : T.pos x a ≠ T.pos x b := by grind
  obtain ⟨L, on, parts, _⟩ := s.vertex_labels (s.robust [x] [] k fun _ _ => kind) (by simp) hi hj hi hj
    (by simpa using (s.input.simple.ne xa).symm) (by simpa using (s.input.simple.ne xb).symm)
    (by simp only [between, ne_eq, ← Bool.decide_and, decide_eq_decide]; omega)
  exact fun same => parts (on.eq s.parts (s.keeps.adj xa) (s.keeps.adj xb) same)

/-- Without its old and its new edges, `u` would be cut off from `v`. -/
theorem degree_le {O : Owners} {r u v : Nat} (c : liesIn G T O r u = true) (lt : v < G.size)
    (ne : u ≠ v) : target.k ≤ (row G u).size +
      (chordsIn G H T (O.region · = r)).countP fun e => e.1 == u || e.2 == u := by
  simp only [liesIn, Bool.and_eq_true, List.all_eq_true, beq_iff_eq, decide_eq_true_eq] at c
  apply Nat.le_of_not_lt; intro few
  let new := (chordsIn G H T (O.region · = r)).filter fun e => e.1 == u || e.2 == u
  cases s.robust [] ((ring G u).map (u, ·) ++ new)
    (by simpa [ring_eq, new, List.countP_eq_length_filter] using few) (by simp)
    u (s.keeps.1 ▸ c.1) v (s.keeps.1 ▸ lt) (by simp) (by simp) with
  | refl => contradiction
  | @step _ b _ step _ =>
    obtain ⟨a, _, _, there, back⟩ := step
    have n : New G H (u, b) := ⟨a, fun old => there (by simp_all [Adj])⟩
    have here := c.2 _ (s.corner_spec n.1).1
    have := mem_both.1 ((s.mem_chordsIn (p := (O.region · = r))).2 ⟨n, decide_eq_true here⟩)
    simp only [Prod.swap] at this
    grind

theorem pair_le {O : Owners} {r u v : Nat} (ne : u ≠ v) (cu : liesIn G T O r u = true)
    (cv : liesIn G T O r v = true) :
    pairNeed target G T (u, v) ≤ (chordsIn G H T (O.region · = r)).length := by
  have lt : ∀ x, liesIn G T O r x = true → x < G.size := by simp +contextual [liesIn]
  have := s.degree_le cu (lt v cv) ne
  have := s.degree_le cv (lt u cu) ne.symm
  have nd : (chordsIn G H T (O.region · = r)).Nodup := ((nodup_edges s.plane.simple).filter _).filter _
  have new : ∀ e ∈ chordsIn G H T (O.region · = r), New G H e ∧ e.1 < e.2 :=
    fun e m => mem_newEdges.1 (List.mem_filter.1 m).1
  generalize chordsIn G H T (O.region · = r) = es at *
  have union : ∀ (p q : Dart → Bool) (l : List Dart),
      l.countP p + l.countP q ≤ l.length + (l.filter fun e => p e && q e).length := by
    intro p q l; induction l <;> grind
  have := union (fun e => e.1 == u || e.2 == u) (fun e => e.1 == v || e.2 == v) es
  have shared := pigeon (m := if adj G T u v then [] else [(min u v, max u v)])
    (nd.filter fun e => (e.1 == u || e.2 == u) && (e.1 == v || e.2 == v)) (by
      rintro ⟨a, b⟩ m
      have := new _ (List.mem_filter.1 m).1
      have := @adj_sound G T u v; have := s.input.simple.symm u v
      grind [New])
  rw [apply_ite List.length] at shared
  simp only [pairNeed, List.length_nil, List.length_singleton] at shared ⊢
  omega

theorem region_le {O : Owners} {r : Nat} {R : Region} (c : checkRegion target G T O r R = true) :
    R.need target G T ≤ (chordsIn G H T (O.region · = r)).length := by
  simp only [checkRegion, Bool.and_eq_true, allLt_iff, Option.all_eq_true, beq_iff_eq,
    decide_eq_true_eq] at c
  refine Nat.max_le.2 ⟨?_, Nat.max_le.2 ⟨?_, ?_⟩⟩
  · cases e : R.pair with
    | none => simp
    | some p =>
      obtain ⟨⟨ne, cu⟩, cv⟩ := c.1.1 p e
      exact s.pair_le (by simpa using ne) cu cv
  · have := sum_le (both (chordsIn G H T (O.region · = r)))
      (fun t => ((O.demand (corner G H t)).getD (0, 0)).2)
      (fun i => (R.demands[i]?.map (·.need target)).getD 0) R.demands.size fun i lt => by
        rw [Array.getElem?_eq_getElem lt]
        refine s.demand_le (c.2 i lt _ (Array.getElem?_eq_getElem lt))
          (fun t m => (s.mem_chordsIn.1 (List.mem_filter.1 m).1).1) fun t n own => ?_
        simp only [Bool.and_eq_true, beq_iff_eq] at own
        simp [s.mem_chordsIn, n, own]
    rw [length_both] at this
    omega
  · cases e : R.hub with
    | none => simp
    | some hub =>
      obtain ⟨⟨kind, k⟩, here⟩ := c.1.2 hub e
      have mem : ∀ d ∈ visits T hub, (Adj G d.1 d.2 ∧ T.face d = T.face hub) ∧ d.1 = hub.1 :=
        fun d m => by simpa only [visits, List.mem_filter, s.old.mem, beq_iff_eq] using m
      have := s.parts_le (p := (O.region · = r)) (by simpa using here) (visits T hub) id
        (fun d m => (mem d m).1) (((s.old.nodup _).filter _).imp_of_mem ?_)
      · simp; omega
      rintro ⟨x, a⟩ ⟨y, b⟩ ma mb ne
      obtain rfl : x = y := (mem _ ma).2.trans (mem _ mb).2.symm
      exact s.corners_apart kind k (mem _ ma).1.1 (mem _ mb).1.1 (by simpa using ne)

theorem demandBound_le (O : Owners) (regions : Array Region) :
    demandBound target G T O regions ≤ (newEdges G H).length := by
  unfold demandBound; split
  next c =>
    refine sum_le _ (fun e => O.region (T.face (corner G H e))) _ _ fun r lt => ?_
    have c := allLt_iff.1 c r lt
    rw [Array.getElem?_eq_getElem lt] at c ⊢
    exact s.region_le c
  next => simp

end Planeaug.Setting
