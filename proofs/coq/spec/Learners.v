(** Learners in general, and what their transcripts show. *)

From Seriatim Require Export Seats.

(** A deterministic learner's next move is any function of the transcript so far. *)
Inductive move := Ask (i : agent) (P : list agent) | Output (pi : list agent).
Definition learner := list entry -> move.
Inductive plays n (L : learner) G : list entry -> Prop :=
| plays_nil : plays n L G []
| plays_ask T i P : plays n L G T -> L T = Ask i P -> legal n i P -> plays n L G (T ++ [oracle G i P]).
Definition correct n m (L : learner) : Prop := forall G, valid n m G ->
  (exists T pi, plays n L G T /\ L T = Output pi) /\
  forall T pi, plays n L G T -> L T = Output pi -> optimal n m G pi.

(** What a transcript shows: each entry, with the items that its pick was surely taken over. *)
Definition facts := list (entry * list item).
Definition seen (K : facts) i x : option Q :=
  option_map (fun '(e, _) => worth e) (find (fun '(e, _) => (who e =? i) && (took e =? x)) K).
Definition surely (K : facts) i x y : bool :=
  match seen K i x with None => false | Some v =>
    existsb (fun '(e, over) => (who e =? i) &&
      ((took e =? x) && mem y over || mem y (took e :: over) && below (worth e) v)) K
  end.
(** The least value that agent i answered for j, or while j was surely free. *)
Fixpoint bound (K : facts) i j : option Q :=
  match K with [] => None | (e, over) :: earlier =>
    let old := bound earlier i j in
    if (who e =? i) && mem j (took e :: over) && negb (passes old (fun b => below b (worth e)))
    then Some (worth e) else old
  end.
(** Her pick when these items are gone, if it is sure. *)
Definition derive m K i (gone : list item) : option item :=
  let free := without gone (seq 0 m) in
  find (fun x => passes (seen K i x) (fun _ => forallb (fun y => (y =? x) || surely K i x y) free)) free.

Section Deriving.
  Variables (m : nat) (seats : item -> nat).

  (** The picks along P as far as they can be derived, and whether that is all of them. *)
  Fixpoint derive_along K (picks : list item) (P : list agent) : list item * bool :=
    match P with [] => (picks, true) | i :: rest =>
      match derive m K i (full seats picks) with
      | None => (picks, false)
      | Some x => derive_along K (x :: picks) rest
      end
    end.
  Definition learn (K : facts) (e : entry) : facts :=
    let (picks, whole) := derive_along K [] (after e) in
    (e, if whole then without (took e :: full seats picks) (seq 0 m) else []) :: K.
  Definition shown (T : list entry) : facts := fold_left learn T [].

  (** What agent i picks in the sequence pi, or m, which is no item, if that cannot be derived. *)
  Definition derived_outcome K pi i : item :=
    let (picks, whole) := derive_along K [] (before i pi) in
    match derive m K i (full seats picks) with Some x => if whole then x else m | None => m end.

  (** A query is frugal if the picks of its prefix can be derived, but its answer cannot. *)
  Definition frugal_query K i P : bool :=
    let (picks, whole) := derive_along K [] P in
    if derive m K i (full seats picks) then false else whole.
  Definition frugal_transcript (T : list entry) : Prop := forall early e late,
    T = early ++ e :: late -> frugal_query (shown early) (who e) (after e) = true.
End Deriving.

Definition frugal m (L : learner) : Prop :=
  forall T i P, L T = Ask i P -> frugal_query m single (shown m single T) i P = true.
