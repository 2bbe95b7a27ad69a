-- flags: -itests/programs/containers
import SetProperties

main :: IO ()
main = properties
