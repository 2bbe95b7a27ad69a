-- Data.Graph against reachability, and the exact orders and pictures of Data.Graph and Data.Tree.
import Data.Containers.ListUtils (nubIntOn, nubOrd)
import Data.Graph
import Data.List (elemIndex, nub, sort)
import Data.Tree
import Property

graphOf :: Input -> Graph
graphOf i = buildG (0, 19) [(from `mod` 20, to `mod` 20) | (from, to) <- ys i]

closure :: Graph -> Vertex -> [Vertex]
closure graph start = iterate (\found -> sort (nub (found ++ [to | (from, to) <- edges graph, from `elem` found]))) [start] !! 20

main :: IO ()
main = do
  check "reachable" $ \i -> let g = graphOf i in sort (reachable g 3) == closure g 3
  check "scc" $ \i -> let g = graphOf i in and [sort (flatten c) == [v | v <- vertices g, path g v (rootLabel c), path g (rootLabel c) v] | c <- scc g]
  check "topSort" $ \i -> let g = graphOf i; order = topSort g in and [elemIndex a order < elemIndex b order | (a, b) <- edges g, not (path g b a)]
  check "nubOrd" $ \i -> let l = map fst (xs i) in nubOrd l == nub l && nubIntOn id l == nub l
  let links = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3), (1, 6), (8, 7)]
      graph = buildG (0, 9) links
      pictures :: Show a => Forest a -> IO ()
      pictures = putStr . drawForest . map (fmap show)
  print (graph, topSort graph, indegree graph)
  mapM_ pictures [scc graph, components graph]
  pictures (bcc (buildG (0, 9) (links ++ [(b, a) | (a, b) <- links])))
  print (stronglyConnComp [(c, c, next) | (c, next) <- zip "edcbaf" ["e", "cb", "a", "dz", "", "abc"]])
  print (stronglyConnComp [(v, v, [to | (from, to) <- (3, 1) : (2, 7) : (7, 2) : links, from == v]) | v <- [0 .. 9]])
  let grow n = (n, [m | m <- [2 * n, 2 * n + 1], m < (7 :: Int)])
      tree = unfoldTree grow 1
  print (levels tree, foldTree (\x below -> x + sum below) tree, read (show tree) == tree)
  print (unfoldTreeM_BF (\n -> ([n], grow n)) 1 == ([1 .. 6], tree), fst (unfoldTreeM (\n -> ([n], grow n)) 1))
  print (Node (+ 1) [pure (* 2)] <*> Node 10 [pure (20 :: Int)])
  putStr (drawTree (Node "two\nlines" [Node "a\nb" [], Node "c" []]) ++ show (flatten (tree >>= \n -> Node n [pure 0])) ++ "\n")
