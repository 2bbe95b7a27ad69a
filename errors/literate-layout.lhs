-- In a literate file, a blank line must separate prose from code that is marked with `>`, so that a
-- forgotten mark is noticed. Each `\begin{code}` needs an `\end{code}`.

> module Example where
> answer = 41
    + 1
