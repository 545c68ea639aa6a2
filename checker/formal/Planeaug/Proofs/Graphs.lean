import Planeaug.Proofs.Rings
/-! Edges, faces and connectivity, straight from the definitions. The main tool is `OnFaces`: a
labelling of darts that no turn changes, and so one of faces. `Meets.mixed` lets a cut hold both
vertices and edges, by trading each edge for one of its ends. -/
namespace Planeaug
variable {G H : Graph} {u v w : Nat} {d e : Dart} {f : Nat} {face L : Dart → Nat}

theorem ring_of_le (h : G.size ≤ u) : ring G u = [] := by simp [ring, h]

theorem ring_eq (G : Graph) (u : Nat) : ring G u = (row G u).toList := rfl

theorem Adj.lt (h : Adj G u v) : u < G.size := by
  apply Nat.lt_of_not_le; intro hu; simp [Adj, ring_of_le hu] at h

theorem Simple.lt (s : Simple G) (h : Adj G u v) : v < G.size := (s.symm _ _ h).lt

theorem Simple.ne (s : Simple G) (h : Adj G u v) : u ≠ v := fun e => s.noLoop v (e ▸ h)

theorem mem_edges : d ∈ edges G ↔ Adj G d.1 d.2 ∧ d.1 < d.2 := by
  have := @Adj.lt G d.1 d.2
  simp only [edges, Adj, List.mem_flatMap, List.mem_map, List.mem_filter, List.mem_range] at *
  grind

theorem Simple.edge (s : Simple G) (h : Adj G u v) : (u, v) ∈ edges G ∨ (v, u) ∈ edges G := by
  have := s.ne h; have := s.symm _ _ h
  simp only [mem_edges]; grind

theorem nodup_edges (s : Simple G) : (edges G).Nodup := by
  simp only [edges, List.Nodup, List.pairwise_flatMap, List.pairwise_map]
  refine ⟨fun u _ => ((s.nodup u).filter _).imp (by simp), List.nodup_range.imp ?_⟩
  grind

def darts (G : Graph) : List Dart := (List.range G.size).flatMap fun u => (ring G u).map (u, ·)

theorem mem_darts : d ∈ darts G ↔ Adj G d.1 d.2 := by
  have := @Adj.lt G d.1 d.2
  simp only [darts, Adj, List.mem_flatMap, List.mem_map, List.mem_range] at *
  grind

theorem nodup_darts (s : Simple G) : (darts G).Nodup := by
  simp only [darts, List.Nodup, List.pairwise_flatMap, List.pairwise_map]
  refine ⟨fun u _ => (s.nodup u).imp (by simp), List.nodup_range.imp ?_⟩
  grind

theorem Turn.adj (t : Turn G d e) : Adj G e.1 e.2 := t.1 ▸ t.2.right

theorem Turn.adj_left (s : Simple G) (t : Turn G d e) : Adj G d.1 d.2 := s.symm _ _ t.2.left

/-- `L` gives all the darts of a face one label. -/
structure OnFaces (G : Graph) (L : Dart → Nat) : Prop where
  step : ∀ {v u w}, Follows (ring G v) u w → L (u, v) = L (v, w)

theorem OnFaces.turn (h : OnFaces G L) (t : Turn G d e) : L d = L e := by
  have := h.step t.2; rwa [← t.1, show (d.1, e.1) = d by rw [t.1]] at this

theorem OnFaces.map (h : OnFaces G L) (m : Nat → Nat) : OnFaces G fun d => m (L d) :=
  ⟨fun t => congrArg m (h.step t)⟩

theorem Faces.onFaces (F : Faces G f face) (s : Simple G) : OnFaces G face := .mk fun {v u w} t =>
  have t : Turn G (u, v) (v, w) := ⟨rfl, t⟩
  (F.orbit _ _ (t.adj_left s) t.adj).2 (.single t)

theorem OnFaces.eq (h : OnFaces G L) (F : Faces G f face) (a : Adj G d.1 d.2) (b : Adj G e.1 e.2)
    (same : face d = face e) : L d = L e :=
  ((F.orbit d e a b).1 same).const L fun _ _ => h.turn

/-- If no edge at `v` parts two labels, all its corners have one. -/
theorem OnFaces.round (h : OnFaces G L) (all : ∀ w, Adj G v w → L (v, w) = L (w, v))
    (a : Adj G v u) (b : Adj G v w) : L (v, u) = L (v, w) :=
  spread (P := fun w => L (v, u) = L (v, w)) (fun x _ t e => by rw [e, all x t.left, h.step t]) a rfl w b

theorem Faces.le {f' face'} (F : Faces G f face) (F' : Faces G f' face') : f ≤ f' := by
  have := pigeon_rel (fun i j => ∃ d : Dart, Adj G d.1 d.2 ∧ face d = i ∧ face' d = j)
    (l := List.range f) (m := List.range f') List.nodup_range
    (fun i hi => have ⟨d, a, e⟩ := F.onto i (List.mem_range.1 hi)
      ⟨face' d, List.mem_range.2 (F'.lt d a), d, a, e, rfl⟩)
    (fun i _ j _ _ ⟨d, a, _, _⟩ ⟨e, b, _, _⟩ => by
      have := (F.orbit d e a b).2 ((F'.orbit d e a b).1 (by omega)); omega)
  simpa using this

theorem Plane.count (p : Plane G) (F : Faces G f face) (a : Adj G u v) :
    G.size + f = (edges G).length + 2 := by
  obtain ⟨_, _, F', _⟩ := p.euler
  have := F.le F'; have := F'.le F; have := F.lt (u, v) a
  omega

theorem Plane.reach (p : Plane G) (hu : u < G.size) (hv : v < G.size) : Reach (Adj G) u v :=
  (p.connected u hu v hv (by simp) (by simp)).mono fun _ _ h => h.1

theorem Extends.adj (x : Extends G H) (h : Adj G u v) : Adj H u v := by
  obtain ⟨a, b, h1, h2⟩ := x.2 u
  have : v ∈ b ++ a := by unfold Adj at h; grind
  rw [← h2] at this
  exact (List.mem_filter.1 this).1

/-- The steps of `ConnectedWithout`. -/
abbrev Avoids (G : Graph) (X : List Nat) (Y : List Dart) (a b : Nat) : Prop :=
  Adj G a b ∧ a ∉ X ∧ b ∉ X ∧ (a, b) ∉ Y ∧ (b, a) ∉ Y

theorem Simple.back {X Y} (s : Simple G) (r : Reach (Avoids G X Y) u v) :
    Reach (Avoids G X Y) v u :=
  r.symm fun a b h => by have := s.symm a b; grind

/-- Whitney's inequality: taking out an edge does no more harm than taking out a vertex. -/
theorem Meets.mixed {k : Nat} (m : Meets G (.vertex k)) (s : Simple G) (X : List Nat) (Y : List Dart)
    (small : X.length + Y.length < k) : ConnectedWithout G X Y := by
  induction Y generalizing X with
  | nil => exact m.2 X small
  | cons e Y ih =>
    simp only [List.length_cons] at small
    intro u hu v hv xu xv
    refine (ih X (by omega) u hu v hv xu xv).bind fun a b r => ?_
    by_cases hit : e = (a, b) ∨ e = (b, a)
    · obtain ⟨w, hw, free⟩ : ∃ w < G.size, w ∉ a :: b :: X := Classical.byContradiction fun no => by
        have := @pigeon _ (List.range G.size) (a :: b :: X) List.nodup_range (by grind)
        have := m.1
        grind
      have ne := s.ne r.1
      have there := ih (b :: X) (by simp; omega) a r.1.lt w hw (by grind) (by grind)
      have back := ih (a :: X) (by simp; omega) w hw b (s.lt r.1) (by grind) (by grind)
      exact (there.mono (by grind)).trans (back.mono (by grind))
    · exact .single (by grind)

end Planeaug
