fun f x -> 2 * f x
