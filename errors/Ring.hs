module Ring where

import Ring
