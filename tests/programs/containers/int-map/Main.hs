-- flags: -itests/programs/containers
import MapProperties

main :: IO ()
main = properties
