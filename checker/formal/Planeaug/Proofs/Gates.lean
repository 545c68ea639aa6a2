import Planeaug.Proofs.Corners
/-! No closed curve meets a solution in fewer than `k` gates and chords (`gate_labels`).

Without these the solution stays connected, so a cycle passes the first gate and none of the others.
It parts the faces at that gate, while the curve would lead from one of them round to the other. -/
namespace Planeaug
variable {target : Target} {G H : Graph} {T : Tables} {f x : Nat} {part : Dart → Nat}
  {X : List Nat} {Y : List Dart} {cut : Nat → Bool}

theorem steady {g : Nat → Nat} {i j : Nat} (le : i ≤ j) (h : ∀ m, i ≤ m → m < j → g m = g (m + 1)) :
    g i = g j := by
  induction le with
  | refl => rfl
  | step le ih => exact (ih fun m a b => h m a (by omega)).trans (h _ le (by omega))

def Gate.edges : Gate → List Dart | .edge u v => [(u, v)] | .vertex _ _ _ => []

theorem Gate.size (gates : List Gate) :
    (gates.flatMap (·.vertices)).length + (gates.flatMap (·.edges)).length = gates.length := by
  induction gates with
  | nil => rfl
  | cons gate _ ih =>
    simp only [List.flatMap_cons, List.length_append, List.length_cons]
    have : gate.vertices.length + gate.edges.length = 1 := by cases gate <;> rfl
    omega

theorem Gate.darts {gate : Gate} (s : Simple G) (c : gate.valid target G T cut = true) :
    Adj G gate.out.1 gate.out.2 ∧ Adj G gate.into.1 gate.into.2 := by
  cases gate <;> simp only [Gate.valid, Bool.and_eq_true] at c
  · exact ⟨adj_sound c.1.1, s.symm _ _ (adj_sound c.1.1)⟩
  · exact ⟨adj_sound c.1.1.2, adj_sound c.1.1.1⟩

namespace Setting
variable (s : Setting target G H T f part)
include s

/-- A cycle through the neighbours number `P` and `C` of `x` parts its corners `i` and `j`. -/
theorem vertex_labels {i j P C a b p c : Nat} (rest : ConnectedWithout H X Y) (m : x ∈ X)
    (hi : (ring G x)[i]? = some a) (hj : (ring G x)[j]? = some b) (hp : (ring G x)[P]? = some p)
    (hc : (ring G x)[C]? = some c) (fp : p ∉ X) (fc : c ∉ X)
    (order : between i j P ≠ between i j C) :
    ∃ L, OnFaces H L ∧ L (x, a) ≠ L (x, b) ∧ ∀ u v, Adj H u v → ¬ Avoids H X Y u v →
      (Adj G u v → (u = x → v ∈ X) ∧ (v = x → u ∈ X)) → L (u, v) = L (v, u) := by
  have ordered : ∀ {i j P C a b p c : Nat}, (ring G x)[i]? = some a → (ring G x)[j]? = some b →
      (ring G x)[P]? = some p → (ring G x)[C]? = some c → p ∉ X → c ∉ X →
      i ≤ P ∧ P < j ∧ (C < i ∨ j ≤ C) →
      ∃ L, OnFaces H L ∧ L (x, a) ≠ L (x, b) ∧ ∀ u v, Adj H u v → ¬ Avoids H X Y u v →
        (Adj G u v → (u = x → v ∈ X) ∧ (v = x → u ∈ X)) → L (u, v) = L (v, u) := by
    clear hi hj hp hc fp fc order
    intro i j P C a b p c hi hj hp hc fp fc order
    have g := s.input.simple; have h := s.plane.simple
    have xp : Adj G x p := List.mem_of_getElem? hp
    have xc : Adj G x c := List.mem_of_getElem? hc
    have px := g.symm _ _ xp; have cx := g.symm _ _ xc
    have ne : p ≠ c := fun e => by have := place_unique (g.nodup x) hp (e ▸ hc); omega
    obtain ⟨L, on, parts, quiet⟩ := cycle_parts s.plane
      (fun u v => Avoids H X Y u v ∨ u = x ∧ v = c ∨ u = c ∧ v = x)
      (fun u v => by have := h.symm u v; grind)
      (fun u v => by have := s.keeps.adj xc; have := s.keeps.adj cx; grind)
      (s.keeps.adj xp) (by grind)
      (.step (b := c) (by simp)
        ((rest c (s.keeps.adj cx).lt p (s.keeps.adj px).lt fc fp).mono fun _ _ => .inl))
    refine ⟨L, on, ?_, fun u v uv _ _ => quiet u v uv (by grind) (by grind) (by grind)⟩
    have lt := (List.getElem?_eq_some_iff.1 hj).1
    let w := fun m => (ring G x).getD m 0
    have entry : ∀ m ≤ j, (ring G x)[m]? = some (w m) := fun m _ => by
      simp [w, List.getElem?_eq_getElem (show m < (ring G x).length by omega)]
    have next : ∀ m < j, L (w m, x) = L (x, w (m + 1)) := fun m _ =>
      s.pass on ⟨rfl, m, entry m (by omega), by
          rw [Nat.mod_eq_of_lt (by dsimp only; omega)]; exact entry _ ‹_›⟩
        fun ⟨u, v⟩ ⟨uv, new⟩ e => by
          obtain rfl : u = x := congrArg (·.1) e
          exact quiet u v uv (by grind) (by grind) (by grind)
    have same : ∀ m < j, m ≠ P → m ≠ C → L (x, w m) = L (x, w (m + 1)) := fun m lt _ _ => by
      have e := entry m (by omega)
      have := fun h : w m = p => place_unique (g.nodup x) e (h ▸ hp)
      have := fun h : w m = c => place_unique (g.nodup x) e (h ▸ hc)
      rw [← next m lt]
      clear next entry
      exact quiet _ _ (s.keeps.adj (List.mem_of_getElem? e)) (by grind) (by grind) (by grind)
    have before := steady (g := fun m => L (x, w m)) order.1
      fun m _ _ => same m (by omega) (by omega) (by omega)
    have after := steady (g := fun m => L (x, w m)) (i := P + 1) order.2.1
      fun m _ _ => same m (by omega) (by omega) (by omega)
    have := next P order.2.1
    have : w i = a ∧ w j = b ∧ w P = p := by simp [w, hi, hj, hp]
    simp only [this] at *
    omega
  have : (i ≤ P ∧ P < j ∧ (C < i ∨ j ≤ C) ∨ i ≤ C ∧ C < j ∧ (P < i ∨ j ≤ P)) ∨
      j ≤ P ∧ P < i ∧ (C < j ∨ i ≤ C) ∨ j ≤ C ∧ C < i ∧ (P < j ∨ i ≤ P) := by
    simp only [between, ne_eq, ← Bool.decide_and, decide_eq_decide] at order; omega
  obtain o | o := this
  · exact o.elim (ordered hi hj hp hc fp fc) (ordered hi hj hc hp fc fp)
  · obtain ⟨L, on, ne, quiet⟩ := o.elim (ordered hj hi hp hc fp fc) (ordered hj hi hc hp fc fp)
    exact ⟨L, on, ne.symm, quiet⟩

/-- Some labels differ at the first gate, and agree at the others and across the new edges `Y`. -/
theorem gate_labels {first : Gate} {others : List Gate} (valid : first.valid target G T cut = true)
    (splits : first.splits G T cut = true)
    (rest : ∀ gate ∈ others, gate.valid target G T cut = true ∧ gate.key ≠ first.key)
    (new : ∀ t ∈ Y, New G H t) (small : 1 + others.length + Y.length < target.k) :
    ∃ L, OnFaces H L ∧ L first.out ≠ L first.into ∧ (∀ gate ∈ others, L gate.out = L gate.into) ∧
      ∀ t ∈ Y, L t = L t.swap := by
  have g := s.input.simple
  have size := Gate.size (first :: others)
  have all : ∀ gate ∈ first :: others, gate.valid target G T cut = true := by grind
  have inX : ∀ u x v, .vertex u x v ∈ first :: others → x ∈ (first :: others).flatMap (·.vertices) :=
    fun _ _ _ m => List.mem_flatMap.2 ⟨_, m, by simp [Gate.vertices]⟩
  have inZ : ∀ u v, .edge u v ∈ first :: others → (u, v) ∈ (first :: others).flatMap (·.edges) ++ Y :=
    fun _ _ m => List.mem_append_left _ (List.mem_flatMap.2 ⟨_, m, by simp [Gate.edges]⟩)
  have isCut : ∀ x ∈ (first :: others).flatMap (·.vertices), cut x = true ∧ target.vertices = true :=
    fun x m => by
      obtain ⟨gate, m, mx⟩ := List.mem_flatMap.1 m
      have := all gate m
      cases gate <;> simp_all only [Gate.vertices, Gate.valid] <;> grind
  generalize (first :: others).flatMap (·.vertices) = X at *
  generalize (first :: others).flatMap (·.edges) = Z at *
  have joined := s.robust X (Z ++ Y) (by simp at size ⊢; omega) fun x m => (isCut x m).2
  -- It is enough that the labels agree across each edge that is taken out, away from the first gate.
  suffices ∃ L, OnFaces H L ∧ L first.out ≠ L first.into ∧ ∀ u v, Adj H u v →
      ¬ Avoids H X (Z ++ Y) u v → (New G H (u, v) ∨ u ∈ X ∧ (u, u) ≠ first.key ∨
        cut u = false ∧ cut v = false ∧ (min u v, max u v) ≠ first.key) → L (u, v) = L (v, u) by
    obtain ⟨L, on, ne, quiet⟩ := this
    refine ⟨L, on, ne, fun gate m => ?_,
      fun t m => quiet t.1 t.2 (new t m).1 (fun h => h.2.2.2.1 (by simp [m])) (.inl (new t m))⟩
    obtain ⟨c, key⟩ := rest gate m
    obtain ⟨out, into⟩ := Gate.darts g c
    cases gate with
    | edge u v =>
      simp only [Gate.valid, Bool.and_eq_true, Bool.not_eq_true'] at c
      exact quiet u v (s.keeps.adj out) (fun h => h.2.2.2.1 (inZ u v (by simp [m])))
        (.inr (.inr ⟨c.1.2, c.2, key⟩))
    | vertex u x v =>
      have mx := inX u x v (by simp [m])
      have round := fun w a => quiet x w a (fun h => h.2.1 mx) (.inr (.inl ⟨mx, key⟩))
      have back := s.keeps.adj (g.symm _ _ into)
      exact (on.round round (s.keeps.adj out) back).trans (round u back)
  obtain ⟨out, into⟩ := Gate.darts g valid
  clear all rest new small size
  cases first with
  | edge u v =>
    simp only [Gate.valid, Bool.and_eq_true, Bool.not_eq_true'] at valid
    have fu : u ∉ X := by grind
    have fv : v ∉ X := by grind
    have uv := s.keeps.adj out
    obtain ⟨L, on, ne, quiet⟩ := cycle_parts s.plane (Avoids H X (Z ++ Y))
      (fun a b => by have := s.plane.simple.symm a b; grind) (fun _ _ h => h.1) uv
      (fun h => h.2.2.2.1 (inZ u v (by simp))) (joined u uv.lt v (s.plane.simple.lt uv) fu fv)
    simp only [Gate.out, Gate.into, Gate.key, New] at *
    exact ⟨L, on, ne, fun a b ab no far => quiet a b ab no (by grind) (by grind)⟩
  | vertex u x v =>
    have mx := inX u x v (by simp)
    have t := turn_turn s.old.positions (d := (u, x)) into
    simp only [Gate.splits, Bool.and_eq_true, bne_iff_ne] at splits
    obtain ⟨⟨fp, fc⟩, order⟩ := splits
    obtain ⟨p, hp, fp⟩ := (Option.any_eq_true _ _).1 fp
    obtain ⟨c, hc, fc⟩ := (Option.any_eq_true _ _).1 fc
    obtain ⟨L, on, ne, quiet⟩ := s.vertex_labels joined mx (at_pos s.old.positions out)
      (at_pos s.old.positions t.adj) (Array.getElem?_toList.trans hp)
      (Array.getElem?_toList.trans hc) (fun m => by simp [isCut p m] at fp)
      (fun m => by simp [isCut c m] at fc) order
    have := (isCut x mx).1
    clear order hp hc
    refine ⟨L, on, fun e => ne (e.trans ?_), fun a b ab no far => quiet a b ab no ?_⟩
    · exact s.pass on t fun t n e => quiet t.1 t.2 n.1
        (fun h => h.2.1 (by rwa [show t.1 = x from congrArg (·.1) e])) fun a => (n.2 a).elim
    · simp only [Gate.key, New] at far; grind

end Setting
end Planeaug
