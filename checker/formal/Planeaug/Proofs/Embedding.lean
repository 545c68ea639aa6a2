import Planeaug.Proofs.Graphs
/-! The tests that a graph is plane (`checkPlane_sound`), and that another extends it, are sound.
Each table is tested entry by entry, so the listed walks are the orbits that Euler's formula counts. -/
namespace Planeaug
variable {G H : Graph} {T : Tables} {u v i : Nat} {d e : Dart}

@[simp] theorem allLt_iff {n : Nat} {p : Nat → Bool} :
    allLt n p = true ↔ ∀ i < n, p i = true := by
  induction n with
  | zero => simp [allLt]
  | succ n ih => simp only [allLt, Bool.and_eq_true, ih]; grind

theorem allDarts_iff {p : Dart → Bool} :
    allDarts G p = true ↔ ∀ d : Dart, Adj G d.1 d.2 → p d = true := by
  simp only [allDarts, allLt_iff, List.all_eq_true]
  exact ⟨fun h d hd => h d.1 hd.lt d.2 hd, fun h u _ v hv => h (u, v) hv⟩

theorem agree_sound {α β : Type} [BEq α] [Hashable α] [BEq β] [LawfulBEq β] {l : List (α × β)}
    (c : agree l = true) {a : α} {x y : β} (hx : (a, x) ∈ l) (hy : (a, y) ∈ l) : x = y := by
  unfold agree at c
  split at c <;> simp only [List.all_eq_true, beq_iff_eq] at c <;>
    exact Option.some.inj ((c _ hx).symm.trans (c _ hy))

theorem adj_sound (h : adj G T u v = true) : Adj G u v := by
  simp only [adj, beq_iff_eq, ← Array.getElem?_toList] at h
  exact List.mem_of_getElem? h

theorem pos_eq (c : checkSimple G T = true) (h : (ring G u)[i]? = some v) : T.pos u v = i := by
  simp only [checkSimple, Bool.and_eq_true, allLt_iff, beq_iff_eq] at c
  have := c.1 u (Adj.lt (List.mem_of_getElem? h)) i
  rw [ring_eq, Array.getElem?_toList] at h
  simpa [h] using this (Array.getElem?_eq_some_iff.1 h).1

theorem at_pos (c : checkSimple G T = true) (h : Adj G u v) : (ring G u)[T.pos u v]? = some v := by
  obtain ⟨i, hi⟩ := List.getElem?_of_mem h
  rwa [pos_eq c hi]

theorem adj_iff (c : checkSimple G T = true) : adj G T u v = true ↔ Adj G u v :=
  ⟨adj_sound, fun h => by simpa [adj, ring_eq] using at_pos c h⟩

theorem checkSimple_sound (c : checkSimple G T = true) : Simple G := by
  have p := fun u v i => @pos_eq G T u v i c
  simp only [checkSimple, Bool.and_eq_true, allDarts_iff] at c
  refine ⟨fun v => ?_, fun v h => by simpa using (c.2 (v, v) h).1,
    fun u v h => adj_sound (c.2 (u, v) h).2⟩
  rw [List.Nodup, List.pairwise_iff_getElem]
  intro i j hi hj _ e
  have a := p _ _ _ (List.getElem?_eq_getElem hi)
  have b := p _ _ _ (List.getElem?_eq_getElem hj)
  rw [e] at a; omega

theorem turn_eq (c : checkSimple G T = true) (t : Turn G d e) : turn G T d = e := by
  obtain ⟨h, i, a, b⟩ := t
  simp only [ring_eq, Array.getElem?_toList, Array.length_toList] at b
  simp only [turn, pos_eq c a, Array.getD_eq_getD_getElem?, b]
  grind

theorem turn_turn (c : checkSimple G T = true) (h : Adj G d.1 d.2) : Turn G d (turn G T d) := by
  obtain ⟨w, t⟩ := has_follower ((checkSimple_sound c).symm _ _ h)
  have t : Turn G d (d.2, w) := ⟨rfl, t⟩
  rwa [turn_eq c t]

theorem checkConnected_sound (s : Simple G) (c : checkConnected G T = true) :
    ConnectedWithout G [] [] := by
  simp only [checkConnected, allLt_iff, Bool.or_eq_true, beq_iff_eq, List.any_eq_true,
    decide_eq_true_eq] at c
  have root : ∀ v, v < G.size → Reach (Avoids G [] []) v 0 := fun v => by
    induction v using rank_induction T.depth with
    | h v ih =>
      intro hv
      obtain rfl | ⟨w, a, lt⟩ := c v hv
      · exact .refl _
      · exact .step ⟨a, by simp⟩ (ih w lt (s.lt a))
  exact fun u hu v hv _ _ => (root u hu).trans (s.back (root v hv))

/-- The tables list the faces of `G`. -/
structure Walks (G : Graph) (T : Tables) : Prop where
  faces : Faces G T.walks.size T.face
  mem : ∀ {d f}, d ∈ (T.walk f).toList ↔ Adj G d.1 d.2 ∧ T.face d = f
  nodup : ∀ f, (T.walk f).toList.Nodup
  at_place : ∀ {d}, Adj G d.1 d.2 → (T.walk (T.face d))[T.place d]? = some d
  place_eq : ∀ {f i d}, (T.walk f)[i]? = some d → T.place d = i
  next : ∀ {f i d e}, (T.walk f)[i]? = some d → (T.walk f)[i + 1]? = some e → Turn G d e

theorem checkFaces_sound (cs : checkSimple G T = true) (c : checkFaces G T = true) : Walks G T := by
  have s := checkSimple_sound cs
  simp only [checkFaces, Bool.and_eq_true, allLt_iff, allDarts_iff, beq_iff_eq,
    decide_eq_true_eq] at c
  have entry : ∀ {f i d}, (T.walk f).toList[i]? = some d → f < T.walks.size ∧ Adj G d.1 d.2 ∧
      T.face d = f ∧ T.place d = i ∧ (T.walk f)[(i + 1) % (T.walk f).size]? = some (turn G T d) := by
    intro f i d h
    rw [Array.getElem?_toList] at h
    have lt : f < T.walks.size := Nat.lt_of_not_le fun le => by simp [Tables.walk, le] at h
    have := (c.1 f lt).2 i (Array.getElem?_eq_some_iff.1 h).1
    simp only [Array.getD_eq_getD_getElem?, h, Option.getD_some] at this
    exact ⟨lt, adj_sound this.1.1.1, this.1.1.2, this.1.2, this.2⟩
  have own := fun d a => entry (Array.getElem?_toList.trans (c.2 d a))
  have mem : ∀ {d f}, d ∈ (T.walk f).toList ↔ Adj G d.1 d.2 ∧ T.face d = f := fun {d f} =>
    ⟨fun m => have ⟨_, h⟩ := List.getElem?_of_mem m; ⟨(entry h).2.1, (entry h).2.2.1⟩,
      fun ⟨a, e⟩ => e ▸ List.mem_of_getElem? (Array.getElem?_toList.trans (c.2 d a))⟩
  refine ⟨⟨fun d a => (own d a).1, fun f lt => ?_, fun d e a b => ⟨fun same => ?_, fun r => ?_⟩⟩,
    mem, fun f => ?_, c.2 _, fun h => (entry (Array.getElem?_toList.trans h)).2.2.2.1, fun h k => ?_⟩
  · exact ⟨_, mem.1 (Array.getElem_mem_toList (c.1 f lt).1)⟩
  · refine spread (P := Reach (Turn G) d) (fun x y ⟨i, hx, hy⟩ r => r.snoc ?_)
      (mem.2 ⟨a, rfl⟩) (.refl _) e (mem.2 ⟨b, same.symm⟩)
    rw [Array.getElem?_toList, Array.length_toList, (entry hx).2.2.2.2] at hy
    exact Option.some.inj hy ▸ turn_turn cs (entry hx).2.1
  · refine r.const T.face fun x y t => ?_
    rw [← turn_eq cs t]
    exact (entry (Array.getElem?_toList.trans (own x (t.adj_left s)).2.2.2.2)).2.2.1.symm
  · rw [List.Nodup, List.pairwise_iff_getElem]
    intro i j hi hj _ e
    have a := (entry (List.getElem?_eq_getElem hi)).2.2.2.1
    have b := (entry (List.getElem?_eq_getElem hj)).2.2.2.1
    rw [e] at a; omega
  · obtain ⟨_, a, _, _, next⟩ := entry (Array.getElem?_toList.trans h)
    rw [Nat.mod_eq_of_lt (Array.getElem?_eq_some_iff.1 k).1, k] at next
    exact Option.some.inj next ▸ turn_turn cs a

/-- `G` is plane, and the tables are right. -/
structure Traced (G : Graph) (T : Tables) : Prop extends Walks G T, Plane G where
  positions : checkSimple G T = true

theorem checkPlane_sound (c : checkPlane G T = true) : Traced G T := by
  simp only [checkPlane, checkEuler, Bool.and_eq_true, beq_iff_eq] at c
  obtain ⟨⟨⟨cs, cc⟩, cf⟩, e⟩ := c
  have s := checkSimple_sound cs
  have W := checkFaces_sound cs cf
  exact ⟨W, ⟨s, checkConnected_sound s cc, _, _, W.faces, e⟩, cs⟩

theorem Traced.onFaces (tr : Traced G T) : OnFaces G T.face := tr.faces.onFaces tr.simple

theorem checkExtends_sound (cs : checkSimple G T = true) (c : checkExtends G T H = true) :
    Extends G H := by
  simp only [checkExtends, Bool.and_eq_true, allLt_iff, beq_iff_eq] at c
  refine ⟨c.1, fun v => ?_⟩
  by_cases hv : v < G.size
  · have : (fun w => decide (w ∈ ring G v)) = adj G T v := by
      funext w; rw [Bool.eq_iff_iff, adj_iff cs]; simp [Adj]
    rw [this]
    exact ⟨_, _, (List.take_append_drop _ _).symm, c.2 v hv⟩
  · exact ⟨[], [], by simp [ring_of_le (Nat.le_of_not_lt hv)]⟩

theorem checkAdds_sound {new : List Dart} (c : checkAdds G H new = true) : Adds G H new := by
  dsimp only [checkAdds] at c; split at c
  · exact (List.isPerm_iff.1 c).symm
  · exact (List.mergeSort_perm _ _).symm.trans ((List.Perm.of_eq (eq_of_beq c)).trans (List.mergeSort_perm _ _))

end Planeaug
