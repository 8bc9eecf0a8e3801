(* Duals for a result that has none. The proved checker tests them like any others, so this need not be trusted. *)

let of_coq (q : Fast.q) = Q.make q.qnum q.qden

(* The least value of a cell that covers each item. Where none does, no duals pass. *)
let bounds items (cells : Fast.cell list) =
  let falling =
    List.map (fun (c : Fast.cell) -> (of_coq c.cell_value, c.covers)) cells
    |> List.sort (fun (a, _) (b, _) -> Q.compare b a)
  in
  let bound j = List.fold_left (fun old (value, covers) -> if Z.testbit covers j then value else old) Q.zero falling in
  Array.init items bound

(* The least prices at which nobody could gain by leaving her pick, by Bellman and Ford's method.
   The holdings are each agent with her pick, as [Fast.play] derived them. *)
let for_holdings ~agents ~items rows (holdings : (int * Fast.cell) list) =
  let holders = Array.make items [] in
  List.iter (fun (i, (c : Fast.cell)) ->
      let x = Z.to_int c.cell_item in
      holders.(x) <- (i, of_coq c.cell_value, bounds items (Fast.get [] rows (Z.of_int i))) :: holders.(x))
    holdings;
  let utilities = Array.make agents Q.zero and prices = Array.make items Q.zero and risen = Array.make items true in
  let outbid x (i, value, bounds) =
    utilities.(i) <- Q.sub value prices.(x);
    if Q.sign utilities.(i) < 0 then raise Exit;
    bounds |> Array.iteri (fun j bound ->
        let bid = Q.sub bound utilities.(i) in
        if Q.gt bid prices.(j) then (prices.(j) <- bid; risen.(j) <- true))
  in
  (try
     for _ = 0 to min agents items do
       holders |> Array.iteri (fun x all -> if risen.(x) then (risen.(x) <- false; List.iter (outbid x) all))
     done
   with Exit -> ());
  (Array.to_list utilities, Array.to_list prices)
