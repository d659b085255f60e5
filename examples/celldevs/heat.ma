% Heat diffusion on a surface of 100 x 100 cells, after Troccoli and Wainer,
% "Performance Analysis of Cellular Models with Parallel Cell-DEVS".
% Two generators set 45 cells hot and 45 cold at random times. The paper gives neither
% those cells nor the generators' laws, so these are our own.

[top]
components : surface heat@Generator cold@Generator
link : out@heat inputHeat@surface
link : out@cold inputCold@surface

[heat]
distribution : exponential
mean : 50

[cold]
distribution : exponential
mean : 50

[heat-rule]
rule : { ( (-1,-1) + (-1,0) + (-1,1)
         + (0,-1)  + (0,0)  + (0,1)
         + (1,-1)  + (1,0)  + (1,1) ) / 9 } 10000 { t }

[setHeat]
rule : { uniform(24, 40) } 10000 { t }

[setCold]
rule : { uniform(-10, 15) } 10000 { t }

[surface]
type : cell
width : 100
height : 100
delay : transport
defaultDelayTime : 1000
border : wrapped
neighbors : surface(-1,-1) surface(-1,0) surface(-1,1)
neighbors : surface(0,-1)  surface(0,0)  surface(0,1)
neighbors : surface(1,-1)  surface(1,0)  surface(1,1)
initialValue : 24
localTransition : heat-rule
in : inputHeat inputCold

link : inputHeat in@surface(6,14)   portInTransition : in@surface(6,14)   setHeat
link : inputHeat in@surface(7,63)   portInTransition : in@surface(7,63)   setHeat
link : inputHeat in@surface(7,91)   portInTransition : in@surface(7,91)   setHeat
link : inputHeat in@surface(8,12)   portInTransition : in@surface(8,12)   setHeat
link : inputHeat in@surface(9,50)   portInTransition : in@surface(9,50)   setHeat
link : inputHeat in@surface(9,68)   portInTransition : in@surface(9,68)   setHeat
link : inputHeat in@surface(10,13)  portInTransition : in@surface(10,13)  setHeat
link : inputHeat in@surface(11,44)  portInTransition : in@surface(11,44)  setHeat
link : inputHeat in@surface(11,86)  portInTransition : in@surface(11,86)  setHeat
link : inputHeat in@surface(14,8)   portInTransition : in@surface(14,8)   setHeat
link : inputHeat in@surface(14,86)  portInTransition : in@surface(14,86)  setHeat
link : inputHeat in@surface(15,42)  portInTransition : in@surface(15,42)  setHeat
link : inputHeat in@surface(16,88)  portInTransition : in@surface(16,88)  setHeat
link : inputHeat in@surface(19,29)  portInTransition : in@surface(19,29)  setHeat
link : inputHeat in@surface(20,28)  portInTransition : in@surface(20,28)  setHeat
link : inputHeat in@surface(21,81)  portInTransition : in@surface(21,81)  setHeat
link : inputHeat in@surface(23,63)  portInTransition : in@surface(23,63)  setHeat
link : inputHeat in@surface(24,71)  portInTransition : in@surface(24,71)  setHeat
link : inputHeat in@surface(29,61)  portInTransition : in@surface(29,61)  setHeat
link : inputHeat in@surface(35,17)  portInTransition : in@surface(35,17)  setHeat
link : inputHeat in@surface(36,22)  portInTransition : in@surface(36,22)  setHeat
link : inputHeat in@surface(36,57)  portInTransition : in@surface(36,57)  setHeat
link : inputHeat in@surface(39,43)  portInTransition : in@surface(39,43)  setHeat
link : inputHeat in@surface(47,44)  portInTransition : in@surface(47,44)  setHeat
link : inputHeat in@surface(50,54)  portInTransition : in@surface(50,54)  setHeat
link : inputHeat in@surface(53,5)   portInTransition : in@surface(53,5)   setHeat
link : inputHeat in@surface(59,91)  portInTransition : in@surface(59,91)  setHeat
link : inputHeat in@surface(64,68)  portInTransition : in@surface(64,68)  setHeat
link : inputHeat in@surface(64,99)  portInTransition : in@surface(64,99)  setHeat
link : inputHeat in@surface(68,51)  portInTransition : in@surface(68,51)  setHeat
link : inputHeat in@surface(68,67)  portInTransition : in@surface(68,67)  setHeat
link : inputHeat in@surface(69,55)  portInTransition : in@surface(69,55)  setHeat
link : inputHeat in@surface(71,4)   portInTransition : in@surface(71,4)   setHeat
link : inputHeat in@surface(83,13)  portInTransition : in@surface(83,13)  setHeat
link : inputHeat in@surface(87,79)  portInTransition : in@surface(87,79)  setHeat
link : inputHeat in@surface(88,58)  portInTransition : in@surface(88,58)  setHeat
link : inputHeat in@surface(90,28)  portInTransition : in@surface(90,28)  setHeat
link : inputHeat in@surface(91,20)  portInTransition : in@surface(91,20)  setHeat
link : inputHeat in@surface(91,79)  portInTransition : in@surface(91,79)  setHeat
link : inputHeat in@surface(92,64)  portInTransition : in@surface(92,64)  setHeat
link : inputHeat in@surface(93,53)  portInTransition : in@surface(93,53)  setHeat
link : inputHeat in@surface(94,55)  portInTransition : in@surface(94,55)  setHeat
link : inputHeat in@surface(95,48)  portInTransition : in@surface(95,48)  setHeat
link : inputHeat in@surface(95,51)  portInTransition : in@surface(95,51)  setHeat
link : inputHeat in@surface(95,93)  portInTransition : in@surface(95,93)  setHeat

link : inputCold in@surface(6,42)   portInTransition : in@surface(6,42)   setCold
link : inputCold in@surface(9,76)   portInTransition : in@surface(9,76)   setCold
link : inputCold in@surface(10,28)  portInTransition : in@surface(10,28)  setCold
link : inputCold in@surface(11,99)  portInTransition : in@surface(11,99)  setCold
link : inputCold in@surface(12,71)  portInTransition : in@surface(12,71)  setCold
link : inputCold in@surface(13,41)  portInTransition : in@surface(13,41)  setCold
link : inputCold in@surface(15,96)  portInTransition : in@surface(15,96)  setCold
link : inputCold in@surface(19,34)  portInTransition : in@surface(19,34)  setCold
link : inputCold in@surface(24,90)  portInTransition : in@surface(24,90)  setCold
link : inputCold in@surface(27,2)   portInTransition : in@surface(27,2)   setCold
link : inputCold in@surface(29,45)  portInTransition : in@surface(29,45)  setCold
link : inputCold in@surface(30,78)  portInTransition : in@surface(30,78)  setCold
link : inputCold in@surface(33,74)  portInTransition : in@surface(33,74)  setCold
link : inputCold in@surface(39,99)  portInTransition : in@surface(39,99)  setCold
link : inputCold in@surface(40,70)  portInTransition : in@surface(40,70)  setCold
link : inputCold in@surface(47,17)  portInTransition : in@surface(47,17)  setCold
link : inputCold in@surface(49,11)  portInTransition : in@surface(49,11)  setCold
link : inputCold in@surface(49,19)  portInTransition : in@surface(49,19)  setCold
link : inputCold in@surface(51,40)  portInTransition : in@surface(51,40)  setCold
link : inputCold in@surface(51,46)  portInTransition : in@surface(51,46)  setCold
link : inputCold in@surface(55,72)  portInTransition : in@surface(55,72)  setCold
link : inputCold in@surface(56,4)   portInTransition : in@surface(56,4)   setCold
link : inputCold in@surface(56,27)  portInTransition : in@surface(56,27)  setCold
link : inputCold in@surface(59,24)  portInTransition : in@surface(59,24)  setCold
link : inputCold in@surface(61,1)   portInTransition : in@surface(61,1)   setCold
link : inputCold in@surface(68,50)  portInTransition : in@surface(68,50)  setCold
link : inputCold in@surface(69,9)   portInTransition : in@surface(69,9)   setCold
link : inputCold in@surface(70,5)   portInTransition : in@surface(70,5)   setCold
link : inputCold in@surface(73,53)  portInTransition : in@surface(73,53)  setCold
link : inputCold in@surface(74,24)  portInTransition : in@surface(74,24)  setCold
link : inputCold in@surface(76,28)  portInTransition : in@surface(76,28)  setCold
link : inputCold in@surface(80,11)  portInTransition : in@surface(80,11)  setCold
link : inputCold in@surface(81,11)  portInTransition : in@surface(81,11)  setCold
link : inputCold in@surface(81,33)  portInTransition : in@surface(81,33)  setCold
link : inputCold in@surface(83,87)  portInTransition : in@surface(83,87)  setCold
link : inputCold in@surface(86,4)   portInTransition : in@surface(86,4)   setCold
link : inputCold in@surface(87,11)  portInTransition : in@surface(87,11)  setCold
link : inputCold in@surface(89,74)  portInTransition : in@surface(89,74)  setCold
link : inputCold in@surface(91,43)  portInTransition : in@surface(91,43)  setCold
link : inputCold in@surface(92,46)  portInTransition : in@surface(92,46)  setCold
link : inputCold in@surface(93,58)  portInTransition : in@surface(93,58)  setCold
link : inputCold in@surface(93,88)  portInTransition : in@surface(93,88)  setCold
link : inputCold in@surface(94,11)  portInTransition : in@surface(94,11)  setCold
link : inputCold in@surface(95,28)  portInTransition : in@surface(95,28)  setCold
link : inputCold in@surface(99,77)  portInTransition : in@surface(99,77)  setCold
