% The settings of every copy in gpt.ma. Means are in seconds.

#BeginMacro(arrivals)
distribution : exponential
mean : 10
#EndMacro

#BeginMacro(queue)
preparation : 00:00:00:001
#EndMacro

#BeginMacro(service)
distribution : exponential
mean : 5
#EndMacro

#BeginMacro(reports)
frecuence : 00:10:00:000
timeUnit : 00:01:00:000
#EndMacro
