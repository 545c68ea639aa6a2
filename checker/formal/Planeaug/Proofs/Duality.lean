import Planeaug.Proofs.Graphs
/-! The topology: a cycle parts the faces on its two sides (`cycle_parts`).

Take the edges in some order. Join the ends of each edge, going forwards, and its two faces, going
backwards. No edge joins something new both ways. All in all it takes `n - 1` joins of vertices and
`f - 1` of faces, and by Euler's formula there are just that many edges. So each is new one way. -/
namespace Planeaug
variable {G : Graph} {u v : Nat} {L key : Dart → Nat} {e : Dart} {es : List Dart} {items : List Nat}

/-- A name for the class of `i`, once each edge has joined the keys of its two darts. -/
def label (key : Dart → Nat) : List Dart → Nat → Nat
  | [], i => i
  | e :: es, i =>
    if label key es i = label key es (key e) then label key es (key e.swap) else label key es i

theorem label_joins (m : e ∈ es ∨ e.swap ∈ es) :
    label key es (key e) = label key es (key e.swap) := by
  induction es with
  | nil => simp at m
  | cons d es ih =>
    have := @Prod.swap_swap _ _ e
    simp only [label]; grind

/-- The items that name their class. -/
def names (key : Dart → Nat) (es : List Dart) (items : List Nat) : List Nat :=
  items.filter fun i => label key es i = i

theorem names_nil : names key [] items = items := by simp [names, label]

theorem names_joined (h : label key es (key e) = label key es (key e.swap)) :
    names key (e :: es) items = names key es items := by
  simp only [names, label]; congr; grind

theorem names_cons (nd : items.Nodup) :
    (names key es items).length ≤ (names key (e :: es) items).length + 1 :=
  pigeon (m := label key es (key e) :: names key (e :: es) items) (nd.filter _)
    (by simp only [names, label]; grind)

theorem names_length (nd : items.Nodup) :
    items.length ≤ (names key es items).length + es.length := by
  induction es with
  | nil => simp [names_nil]
  | cons e es ih => have := @names_cons key e es items nd; simp; omega

theorem names_one (nd : items.Nodup) {c : Nat} (h : ∀ i ∈ items, label key es i = c) :
    (names key es items).length ≤ 1 :=
  pigeon (m := [c]) (nd.filter _) (by simp only [names]; grind)

/-- A face that enters `S` also leaves it. So a cut cannot have just one edge that parts labels. -/
theorem last_edge_of_cut (s : Simple G) (h : OnFaces G L) (S : Nat → Prop) (uv : Adj G u v)
    (hu : ¬ S u) (hv : S v)
    (others : ∀ a b, Adj G a b → ¬ S a → S b → (a, b) ≠ (u, v) → L (a, b) = L (b, a)) :
    L (u, v) = L (v, u) := by
  classical
  apply Classical.byContradiction; intro ne
  -- Go on along the face, but turn round at the cut. That is one-to-one, and never gives `(u, v)`.
  let B := (darts G).filter fun d => L d = L (u, v) ∧ S d.2
  have mem : ∀ d, d ∈ B ↔ Adj G d.1 d.2 ∧ L d = L (u, v) ∧ S d.2 := by simp [B, mem_darts]
  have := pigeon_rel
    (fun d e : Dart => S d.2 ∧ ∃ w, Follows (ring G d.2) d.1 w ∧ e = if S w then (d.2, w) else (w, d.2))
    (l := B) (m := B.erase (u, v)) ((nodup_darts s).filter _) ?_ ?_
  · have m := (mem (u, v)).2 ⟨uv, rfl, hv⟩
    have := List.length_erase_of_mem m; have := List.length_pos_of_mem m
    omega
  · rintro ⟨a, b⟩ m
    obtain ⟨ab, l, sb⟩ := (mem _).1 m
    obtain ⟨w, t⟩ := has_follower (s.symm _ _ ab)
    have bw : Adj G b w := t.right
    have := h.step t; have := others w b (s.symm _ _ bw); have := s.symm _ _ bw
    exact ⟨_, (List.mem_erase_of_ne (by grind)).2 ((mem _).2 (by grind)), sb, w, t, rfl⟩
  · rintro ⟨a, b⟩ _ ⟨a', b'⟩ _ e ⟨_, w, t, _⟩ ⟨_, w', t', _⟩
    obtain ⟨rfl, rfl⟩ : b = b' ∧ w = w' := by grind
    rw [show a = a' from t.inj (s.nodup _) t']

section
variable {f : Nat} {face : Dart → Nat}

def Covers (G : Graph) (es : List Dart) : Prop := ∀ u v, Adj G u v → (u, v) ∈ es ∨ (v, u) ∈ es

/-- Each edge of `M` joins at most one new pair, of vertices or of faces. -/
theorem joins_le (s : Simple G) (F : Faces G f face) (M A B : List Dart)
    (real : ∀ e ∈ M, Adj G e.1 e.2) (all : Covers G (A ++ M ++ B)) :
    (names (·.1) A (List.range G.size)).length + (names face B (List.range f)).length ≤
    (names (·.1) (M.reverse ++ A) (List.range G.size)).length +
      (names face (M ++ B) (List.range f)).length + M.length := by
  induction M generalizing A with
  | nil => simp
  | cons e M ih =>
    have rest := ih (e :: A) (by grind) (fun u v a => by have := all u v a; grind)
    have vertices := @names_cons (·.1) e A (List.range G.size) List.nodup_range
    have faces := @names_cons face e (M ++ B) (List.range f) List.nodup_range
    simp only [List.reverse_cons, List.append_assoc, List.cons_append, List.nil_append,
      List.length_cons]
    by_cases joined : label (·.1) A e.1 = label (·.1) A e.2
    · rw [names_joined joined] at rest; omega
    · rw [names_joined (key := face)]; omega
      refine last_edge_of_cut (L := fun d => label face (M ++ B) (face d)) s
        (OnFaces.map (F.onFaces s) _) (label (·.1) A · = label (·.1) A e.2) (real e (by simp))
        joined rfl fun a b ab sa sb ne => label_joins (e := (a, b)) ?_
      have := all a b ab
      have := @label_joins (·.1) (a, b) A
      simp only [Prod.swap] at *
      grind

theorem vertices_joined (p : Plane G) (all : Covers G es) :
    (names (·.1) es (List.range G.size)).length ≤ 1 :=
  names_one List.nodup_range fun v m =>
    have m := List.mem_range.1 m
    (p.reach m (v := 0) (by omega)).const _ fun a b ab => label_joins (e := (a, b)) (all a b ab)

theorem faces_joined (p : Plane G) (F : Faces G f face) (uv : Adj G u v) (all : Covers G es) :
    (names face es (List.range f)).length ≤ 1 := by
  refine names_one (c := label face es (face (u, v))) List.nodup_range fun i m => ?_
  obtain ⟨⟨a, b⟩, ab, rfl⟩ := F.onto i (List.mem_range.1 m)
  let L := fun d => label face es (face d)
  have h : OnFaces G L := OnFaces.map (F.onFaces p.simple) _
  have flip : ∀ a b, Adj G a b → L (a, b) = L (b, a) := fun a b ab => label_joins (all a b ab)
  refine (p.reach uv.lt ab.lt).closed (fun x => ∀ y, Adj G x y → L (x, y) = L (u, v))
    (fun x y xy ih z yz => ?_) (fun y a => h.round (flip u) a uv) b ab
  rw [h.round (flip y) yz (p.simple.symm _ _ xy), ← flip x y xy, ih y xy]

end

/-- If `R` leads from `u` to `v` without their edge, some labels differ across that edge, and
across no other edge outside `R`. -/
theorem cycle_parts (p : Plane G) (R : Nat → Nat → Prop) (symm : ∀ a b, R a b → R b a)
    (real : ∀ a b, R a b → Adj G a b) (uv : Adj G u v) (out : ¬ R u v) (r : Reach R u v) :
    ∃ L, OnFaces G L ∧ L (u, v) ≠ L (v, u) ∧
      ∀ a b, Adj G a b → ¬ R a b → (a, b) ≠ (u, v) → (b, a) ≠ (u, v) → L (a, b) = L (b, a) := by
  classical
  have s := p.simple
  obtain ⟨f, face, F, _⟩ := p.euler
  let A := (edges G).filter fun e => R e.1 e.2
  let B := (edges G).filter fun e => ¬ R e.1 e.2 ∧ e ≠ (u, v) ∧ e ≠ (v, u)
  have inA : ∀ a b, R a b → (a, b) ∈ A ∨ (b, a) ∈ A := fun a b h => by
    have := s.edge (real a b h); have := symm a b; grind
  have inB : ∀ a b, Adj G a b → ¬ R a b → (a, b) ≠ (u, v) → (b, a) ≠ (u, v) →
      (a, b) ∈ B ∨ (b, a) ∈ B := fun a b h => by have := s.edge h; have := symm b a; grind
  refine ⟨fun d => label face B (face d), OnFaces.map (F.onFaces s) _, fun same => ?_,
    fun a b ab h1 h2 h3 => label_joins (inB a b ab h1 h2 h3)⟩
  have covers : ∀ es : List Dart, (∀ e, e ∈ A ∨ e = (u, v) ∨ e ∈ B → e ∈ es) → Covers G es :=
    fun es h a b ab => by
      have := inA a b; have := inB a b ab; have := h (a, b); have := h (b, a)
      clear_value A B; grind
  have isEdge : ∀ p e, e ∈ (edges G).filter p → Adj G e.1 e.2 := fun _ _ m =>
    (mem_edges.1 (List.mem_filter.1 m).1).1
  have first := joins_le s F A [] ((u, v) :: B) (isEdge _) (covers _ (by simp))
  have last := joins_le s F B ((u, v) :: A.reverse) [] (isEdge _) (covers _ (by grind))
  have ends : label (·.1) A.reverse u = label (·.1) A.reverse v :=
    r.const _ fun a b h => label_joins (e := (a, b)) (by simpa using inA a b h)
  have := vertices_joined p (covers (B.reverse ++ (u, v) :: A.reverse) (by grind))
  have := faces_joined p F uv (covers (A ++ (u, v) :: B) (by simp))
  rw [names_joined (key := face) (e := (u, v)) (es := B) same] at first
  rw [names_joined (key := (·.1)) (e := (u, v)) ends] at last
  simp only [names_nil, List.length_range, List.append_nil] at first last
  obtain ⟨e, me, he⟩ : ∃ e ∈ edges G, e = (u, v) ∨ e = (v, u) := by have := s.edge uv; grind
  have nd := nodup_edges s
  have := symm v u
  have few := @pigeon _ (e :: (A ++ B)) (edges G)
    (List.nodup_cons.2 ⟨by grind, List.nodup_append.2 ⟨nd.filter _, nd.filter _, by grind⟩⟩)
    (by grind)
  have := p.count F uv
  simp only [List.length_cons, List.length_append] at few
  omega

end Planeaug
