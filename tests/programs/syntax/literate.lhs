Prose is ignored, and both styles of code may be mixed.

> main :: IO ()
> main = do
>   putStrLn bird

More prose, in the middle of a block: {- " ' é

>   putStrLn latex

\begin{code}
  bird, latex :: String
  bird = "bird"
  latex = "latex"
\end{code}
