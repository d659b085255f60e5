% A room that loses heat through its walls. A thermostat, written in Thermostat.java,
% reads one cell and switches a heater in another.

[top]
components : room control@Thermostat
out : heating
link : sensor@room temperature@control
link : heating@control switch@room
link : heating@control heating

[control]
low : 17
high : 19

[room]
type : cell
dim : (9,9)
delay : inertial
defaultDelayTime : 1000
border : nowrapped
neighbors : (-1,0) (0,-1) (0,0) (0,1) (1,0)
initialValue : 20
in : switch
out : sensor
link : switch in@room(4,4)
link : out@room(4,2) sensor
portInTransition : in@room(4,4) turn
localTransition : air
zone : heater { (4,4) }

[air]
rule : 5 1000 { undefCount > 0 }
rule : { ((-1,0) + (0,-1) + (0,0) + (0,1) + (1,0)) / 5 } 1000 { t }

% It stays at 80 degrees while it is on, and is air otherwise.
[heater]
rule : 80 1000 { (0,0) = 80 }
else : air

% The delay is inertial, so this value displaces any that is still waiting.
[turn]
rule : 80 0 { portValue(thisPort) = 1 }
rule : { (0,1) } 0 { t }
