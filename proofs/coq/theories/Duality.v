(** Weak duality: utilities and prices that cover every edge bound the weight of every matching. *)

From Seriatim Require Export Sequences Certificates.

Definition dual_value n m (u p : list Q) : Q := (sum (amount u) (seq 0 n) + sum (amount p) (seq 0 m))%Q.

Lemma amount_nonnegative l k : nonnegative l = true -> (0 <= amount l k)%Q.
Proof.
  unfold nonnegative, amount. rewrite forallb_forall. intros H.
  destruct (nth_in_or_default k l 0%Q) as [Hin | ->]; [now apply Qle_bool_iff, H | lra].
Qed.

Theorem weak_duality n m G M u p : matching n m M -> nonnegative p = true ->
  (forall i, i < n -> (value G i (M i) <= amount u i + amount p (M i))%Q) ->
  (weight n G M <= dual_value n m u p)%Q.
Proof.
  intros [Hm Hd]%matching_iff Hp Hcover.
  apply Qle_trans with (sum (fun i => amount u i + amount p (M i))%Q (seq 0 n)).
  - apply sum_le. intros i ?%in_range. auto.
  - rewrite sum_plus, <- (sum_map (amount p) M). apply Qplus_le_r, sum_incl; [easy|..].
    + intros ? (i & <- & ?%in_range)%in_map_iff. apply in_range. auto.
    + intros j _. now apply amount_nonnegative.
Qed.
