(** Prices and payments. *)

From Seriatim Require Export Seats.

Section Payments.
  Variables (n m : nat) (seats : item -> nat).
  Let everyone := seq 0 n.

  (** At the prices p, M gives everyone an item that she likes best, and items with room are free. *)
  Definition walrasian G (M : agent -> item) (p : item -> Q) : Prop :=
    fits m seats M everyone /\ fills m seats p M everyone /\ (forall j, j < m -> (0 <= p j)%Q) /\
    forall i j, i < n -> j < m -> (value G i j - p j <= value G i (M i) - p (M i))%Q.
  Definition least_walrasian G M p : Prop :=
    walrasian G M p /\ forall N q, walrasian G N q -> forall j, j < m -> (p j <= q j)%Q.

  (** What agent i's presence in M costs the others. *)
  Definition clarke G (M : agent -> item) (i : agent) (payment : Q) : Prop :=
    let others := without [i] everyone in
    exists N, heaviest m seats G N others /\ (payment == gain G N others - gain G M others)%Q.

  (** In H, agent i answers from any other row. The others' values are as in G. *)
  Definition misreport (i : agent) (G H : instance) : Prop :=
    forall k j, k < n -> j < m -> k <> i -> (value H k j == value G k j)%Q.

  Record payments G : Prop := {
    least_prices_exist : exists M p, least_walrasian G M p;
    walrasian_is_heaviest : forall M p, walrasian G M p -> heaviest m seats G M everyone;
    least_prices_are_clarke : forall M p i, least_walrasian G M p -> i < n -> clarke G M i (p (M i));
    nobody_overpays : forall M p i, least_walrasian G M p -> i < n -> (p (M i) <= value G i (M i))%Q;
    (** However ties between heaviest assignments are broken, in either instance. *)
    clarke_is_truthful : forall H i M N honest lying, i < n -> misreport i G H ->
      heaviest m seats G M everyone -> clarke G M i honest ->
      heaviest m seats H N everyone -> clarke H N i lying ->
      (value G i (N i) - lying <= value G i (M i) - honest)%Q;
    least_prices_are_truthful : forall H i M N p q, i < n -> misreport i G H ->
      least_walrasian G M p -> least_walrasian H N q ->
      (value G i (N i) - q (N i) <= value G i (M i) - p (M i))%Q }.
End Payments.
