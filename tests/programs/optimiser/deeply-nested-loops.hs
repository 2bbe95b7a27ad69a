-- More variables are free in these loops than floating keeps track of. No term may leave the scope of a forgotten one.
import System.Environment

main :: IO ()
main = do
  k <- (+ 1) . length <$> getArgs
  print $
    let { g0 :: Int -> Int; g0 n0 = if n0 > 0 then 1 + g0 (n0 - 1) else n0 +
    let { g1 :: Int -> Int; g1 n1 = if n1 > 0 then 1 + g1 (n1 - 1) else n0 +
    let { g2 :: Int -> Int; g2 n2 = if n2 > 0 then 1 + g2 (n2 - 1) else n1 +
    let { g3 :: Int -> Int; g3 n3 = if n3 > 0 then 1 + g3 (n3 - 1) else n1 +
    let { g4 :: Int -> Int; g4 n4 = if n4 > 0 then 1 + g4 (n4 - 1) else n2 +
    let { g5 :: Int -> Int; g5 n5 = if n5 > 0 then 1 + g5 (n5 - 1) else n2 +
    let { g6 :: Int -> Int; g6 n6 = if n6 > 0 then 1 + g6 (n6 - 1) else n3 +
    let { g7 :: Int -> Int; g7 n7 = if n7 > 0 then 1 + g7 (n7 - 1) else n3 +
    let { g8 :: Int -> Int; g8 n8 = if n8 > 0 then 1 + g8 (n8 - 1) else n4 +
    let { g9 :: Int -> Int; g9 n9 = if n9 > 0 then 1 + g9 (n9 - 1) else n4 +
    let { g10 :: Int -> Int; g10 n10 = if n10 > 0 then 1 + g10 (n10 - 1) else n5 +
    let { g11 :: Int -> Int; g11 n11 = if n11 > 0 then 1 + g11 (n11 - 1) else n5 +
    let { g12 :: Int -> Int; g12 n12 = if n12 > 0 then 1 + g12 (n12 - 1) else n6 +
    let { g13 :: Int -> Int; g13 n13 = if n13 > 0 then 1 + g13 (n13 - 1) else n6 +
    let { g14 :: Int -> Int; g14 n14 = if n14 > 0 then 1 + g14 (n14 - 1) else n7 +
    let { g15 :: Int -> Int; g15 n15 = if n15 > 0 then 1 + g15 (n15 - 1) else n7 +
    let { g16 :: Int -> Int; g16 n16 = if n16 > 0 then 1 + g16 (n16 - 1) else n8 +
    let { g17 :: Int -> Int; g17 n17 = if n17 > 0 then 1 + g17 (n17 - 1) else n8 +
    let { g18 :: Int -> Int; g18 n18 = if n18 > 0 then 1 + g18 (n18 - 1) else n9 +
    let { g19 :: Int -> Int; g19 n19 = if n19 > 0 then 1 + g19 (n19 - 1) else n9 +
    let { g20 :: Int -> Int; g20 n20 = if n20 > 0 then 1 + g20 (n20 - 1) else n10 +
    let { g21 :: Int -> Int; g21 n21 = if n21 > 0 then 1 + g21 (n21 - 1) else n10 +
    let { g22 :: Int -> Int; g22 n22 = if n22 > 0 then 1 + g22 (n22 - 1) else n11 +
    let { g23 :: Int -> Int; g23 n23 = if n23 > 0 then 1 + g23 (n23 - 1) else n11 +
    let { g24 :: Int -> Int; g24 n24 = if n24 > 0 then 1 + g24 (n24 - 1) else n12 +
    let { g25 :: Int -> Int; g25 n25 = if n25 > 0 then 1 + g25 (n25 - 1) else n12 +
    let { g26 :: Int -> Int; g26 n26 = if n26 > 0 then 1 + g26 (n26 - 1) else n13 +
    let { g27 :: Int -> Int; g27 n27 = if n27 > 0 then 1 + g27 (n27 - 1) else n13 +
    let { g28 :: Int -> Int; g28 n28 = if n28 > 0 then 1 + g28 (n28 - 1) else n14 +
    let { g29 :: Int -> Int; g29 n29 = if n29 > 0 then 1 + g29 (n29 - 1) else n14 +
    let { g30 :: Int -> Int; g30 n30 = if n30 > 0 then 1 + g30 (n30 - 1) else n15 +
    let { g31 :: Int -> Int; g31 n31 = if n31 > 0 then 1 + g31 (n31 - 1) else n15 +
    let { g32 :: Int -> Int; g32 n32 = if n32 > 0 then 1 + g32 (n32 - 1) else n16 +
    let { g33 :: Int -> Int; g33 n33 = if n33 > 0 then 1 + g33 (n33 - 1) else n16 +
    let { g34 :: Int -> Int; g34 n34 = if n34 > 0 then 1 + g34 (n34 - 1) else n17 +
    let { g35 :: Int -> Int; g35 n35 = if n35 > 0 then 1 + g35 (n35 - 1) else n17 +
    let { g36 :: Int -> Int; g36 n36 = if n36 > 0 then 1 + g36 (n36 - 1) else n18 +
    let { g37 :: Int -> Int; g37 n37 = if n37 > 0 then 1 + g37 (n37 - 1) else n18 +
    let { g38 :: Int -> Int; g38 n38 = if n38 > 0 then 1 + g38 (n38 - 1) else n19 +
    let { g39 :: Int -> Int; g39 n39 = if n39 > 0 then 1 + g39 (n39 - 1) else n19 +
    let { g40 :: Int -> Int; g40 n40 = if n40 > 0 then 1 + g40 (n40 - 1) else n20 +
    let { g41 :: Int -> Int; g41 n41 = if n41 > 0 then 1 + g41 (n41 - 1) else n20 +
    let { g42 :: Int -> Int; g42 n42 = if n42 > 0 then 1 + g42 (n42 - 1) else n21 +
    let { g43 :: Int -> Int; g43 n43 = if n43 > 0 then 1 + g43 (n43 - 1) else n21 +
    let { g44 :: Int -> Int; g44 n44 = if n44 > 0 then 1 + g44 (n44 - 1) else n22 +
    let { g45 :: Int -> Int; g45 n45 = if n45 > 0 then 1 + g45 (n45 - 1) else n22 +
    let { g46 :: Int -> Int; g46 n46 = if n46 > 0 then 1 + g46 (n46 - 1) else n23 +
    let { g47 :: Int -> Int; g47 n47 = if n47 > 0 then 1 + g47 (n47 - 1) else n23 +
    let { g48 :: Int -> Int; g48 n48 = if n48 > 0 then 1 + g48 (n48 - 1) else n24 +
    let { g49 :: Int -> Int; g49 n49 = if n49 > 0 then 1 + g49 (n49 - 1) else n24 +
    let { g50 :: Int -> Int; g50 n50 = if n50 > 0 then 1 + g50 (n50 - 1) else n25 +
    let { g51 :: Int -> Int; g51 n51 = if n51 > 0 then 1 + g51 (n51 - 1) else n25 +
    let { g52 :: Int -> Int; g52 n52 = if n52 > 0 then 1 + g52 (n52 - 1) else n26 +
    let { g53 :: Int -> Int; g53 n53 = if n53 > 0 then 1 + g53 (n53 - 1) else n26 +
    let { g54 :: Int -> Int; g54 n54 = if n54 > 0 then 1 + g54 (n54 - 1) else n27 +
    let { g55 :: Int -> Int; g55 n55 = if n55 > 0 then 1 + g55 (n55 - 1) else n27 +
    let { g56 :: Int -> Int; g56 n56 = if n56 > 0 then 1 + g56 (n56 - 1) else n28 +
    let { g57 :: Int -> Int; g57 n57 = if n57 > 0 then 1 + g57 (n57 - 1) else n28 +
    let { g58 :: Int -> Int; g58 n58 = if n58 > 0 then 1 + g58 (n58 - 1) else n29 +
    let { g59 :: Int -> Int; g59 n59 = if n59 > 0 then 1 + g59 (n59 - 1) else n29 +
    k
    } in g59 k } in g58 k } in g57 k } in g56 k } in g55 k } in g54 k } in g53 k } in g52 k
    } in g51 k } in g50 k } in g49 k } in g48 k } in g47 k } in g46 k } in g45 k } in g44 k
    } in g43 k } in g42 k } in g41 k } in g40 k } in g39 k } in g38 k } in g37 k } in g36 k
    } in g35 k } in g34 k } in g33 k } in g32 k } in g31 k } in g30 k } in g29 k } in g28 k
    } in g27 k } in g26 k } in g25 k } in g24 k } in g23 k } in g22 k } in g21 k } in g20 k
    } in g19 k } in g18 k } in g17 k } in g16 k } in g15 k } in g14 k } in g13 k } in g12 k
    } in g11 k } in g10 k } in g9 k } in g8 k } in g7 k } in g6 k } in g5 k } in g4 k
    } in g3 k } in g2 k } in g1 k } in g0 k
