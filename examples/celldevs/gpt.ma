% 48 copies of the generator-queue-processor-transducer model of Troccoli and Wainer,
% "Performance Analysis of Cellular Models with Parallel Cell-DEVS".
% Each copy is a queue with exponential arrivals and service, and draws its own numbers.
% The settings are in gpt.inc.

#include(gpt.inc)

[top]
out : throughput load
components : gpt01 gpt02 gpt03 gpt04 gpt05 gpt06 gpt07 gpt08 gpt09 gpt10 gpt11 gpt12
components : gpt13 gpt14 gpt15 gpt16 gpt17 gpt18 gpt19 gpt20 gpt21 gpt22 gpt23 gpt24
components : gpt25 gpt26 gpt27 gpt28 gpt29 gpt30 gpt31 gpt32 gpt33 gpt34 gpt35 gpt36
components : gpt37 gpt38 gpt39 gpt40 gpt41 gpt42 gpt43 gpt44 gpt45 gpt46 gpt47 gpt48
link : throughput@gpt01 throughput   link : load@gpt01 load
link : throughput@gpt02 throughput   link : load@gpt02 load
link : throughput@gpt03 throughput   link : load@gpt03 load
link : throughput@gpt04 throughput   link : load@gpt04 load
link : throughput@gpt05 throughput   link : load@gpt05 load
link : throughput@gpt06 throughput   link : load@gpt06 load
link : throughput@gpt07 throughput   link : load@gpt07 load
link : throughput@gpt08 throughput   link : load@gpt08 load
link : throughput@gpt09 throughput   link : load@gpt09 load
link : throughput@gpt10 throughput   link : load@gpt10 load
link : throughput@gpt11 throughput   link : load@gpt11 load
link : throughput@gpt12 throughput   link : load@gpt12 load
link : throughput@gpt13 throughput   link : load@gpt13 load
link : throughput@gpt14 throughput   link : load@gpt14 load
link : throughput@gpt15 throughput   link : load@gpt15 load
link : throughput@gpt16 throughput   link : load@gpt16 load
link : throughput@gpt17 throughput   link : load@gpt17 load
link : throughput@gpt18 throughput   link : load@gpt18 load
link : throughput@gpt19 throughput   link : load@gpt19 load
link : throughput@gpt20 throughput   link : load@gpt20 load
link : throughput@gpt21 throughput   link : load@gpt21 load
link : throughput@gpt22 throughput   link : load@gpt22 load
link : throughput@gpt23 throughput   link : load@gpt23 load
link : throughput@gpt24 throughput   link : load@gpt24 load
link : throughput@gpt25 throughput   link : load@gpt25 load
link : throughput@gpt26 throughput   link : load@gpt26 load
link : throughput@gpt27 throughput   link : load@gpt27 load
link : throughput@gpt28 throughput   link : load@gpt28 load
link : throughput@gpt29 throughput   link : load@gpt29 load
link : throughput@gpt30 throughput   link : load@gpt30 load
link : throughput@gpt31 throughput   link : load@gpt31 load
link : throughput@gpt32 throughput   link : load@gpt32 load
link : throughput@gpt33 throughput   link : load@gpt33 load
link : throughput@gpt34 throughput   link : load@gpt34 load
link : throughput@gpt35 throughput   link : load@gpt35 load
link : throughput@gpt36 throughput   link : load@gpt36 load
link : throughput@gpt37 throughput   link : load@gpt37 load
link : throughput@gpt38 throughput   link : load@gpt38 load
link : throughput@gpt39 throughput   link : load@gpt39 load
link : throughput@gpt40 throughput   link : load@gpt40 load
link : throughput@gpt41 throughput   link : load@gpt41 load
link : throughput@gpt42 throughput   link : load@gpt42 load
link : throughput@gpt43 throughput   link : load@gpt43 load
link : throughput@gpt44 throughput   link : load@gpt44 load
link : throughput@gpt45 throughput   link : load@gpt45 load
link : throughput@gpt46 throughput   link : load@gpt46 load
link : throughput@gpt47 throughput   link : load@gpt47 load
link : throughput@gpt48 throughput   link : load@gpt48 load

[gpt01] out : throughput load
components : g01@Generator q01@Queue p01@CPU t01@Transducer
link : out@g01 in@q01   out@g01 arrived@t01   out@q01 in@p01   out@p01 done@q01
link : out@p01 solved@t01   throughput@t01 throughput   cpuUsage@t01 load
[g01] #macro(arrivals) [q01] #macro(queue) [p01] #macro(service) [t01] #macro(reports)

[gpt02] out : throughput load
components : g02@Generator q02@Queue p02@CPU t02@Transducer
link : out@g02 in@q02   out@g02 arrived@t02   out@q02 in@p02   out@p02 done@q02
link : out@p02 solved@t02   throughput@t02 throughput   cpuUsage@t02 load
[g02] #macro(arrivals) [q02] #macro(queue) [p02] #macro(service) [t02] #macro(reports)

[gpt03] out : throughput load
components : g03@Generator q03@Queue p03@CPU t03@Transducer
link : out@g03 in@q03   out@g03 arrived@t03   out@q03 in@p03   out@p03 done@q03
link : out@p03 solved@t03   throughput@t03 throughput   cpuUsage@t03 load
[g03] #macro(arrivals) [q03] #macro(queue) [p03] #macro(service) [t03] #macro(reports)

[gpt04] out : throughput load
components : g04@Generator q04@Queue p04@CPU t04@Transducer
link : out@g04 in@q04   out@g04 arrived@t04   out@q04 in@p04   out@p04 done@q04
link : out@p04 solved@t04   throughput@t04 throughput   cpuUsage@t04 load
[g04] #macro(arrivals) [q04] #macro(queue) [p04] #macro(service) [t04] #macro(reports)

[gpt05] out : throughput load
components : g05@Generator q05@Queue p05@CPU t05@Transducer
link : out@g05 in@q05   out@g05 arrived@t05   out@q05 in@p05   out@p05 done@q05
link : out@p05 solved@t05   throughput@t05 throughput   cpuUsage@t05 load
[g05] #macro(arrivals) [q05] #macro(queue) [p05] #macro(service) [t05] #macro(reports)

[gpt06] out : throughput load
components : g06@Generator q06@Queue p06@CPU t06@Transducer
link : out@g06 in@q06   out@g06 arrived@t06   out@q06 in@p06   out@p06 done@q06
link : out@p06 solved@t06   throughput@t06 throughput   cpuUsage@t06 load
[g06] #macro(arrivals) [q06] #macro(queue) [p06] #macro(service) [t06] #macro(reports)

[gpt07] out : throughput load
components : g07@Generator q07@Queue p07@CPU t07@Transducer
link : out@g07 in@q07   out@g07 arrived@t07   out@q07 in@p07   out@p07 done@q07
link : out@p07 solved@t07   throughput@t07 throughput   cpuUsage@t07 load
[g07] #macro(arrivals) [q07] #macro(queue) [p07] #macro(service) [t07] #macro(reports)

[gpt08] out : throughput load
components : g08@Generator q08@Queue p08@CPU t08@Transducer
link : out@g08 in@q08   out@g08 arrived@t08   out@q08 in@p08   out@p08 done@q08
link : out@p08 solved@t08   throughput@t08 throughput   cpuUsage@t08 load
[g08] #macro(arrivals) [q08] #macro(queue) [p08] #macro(service) [t08] #macro(reports)

[gpt09] out : throughput load
components : g09@Generator q09@Queue p09@CPU t09@Transducer
link : out@g09 in@q09   out@g09 arrived@t09   out@q09 in@p09   out@p09 done@q09
link : out@p09 solved@t09   throughput@t09 throughput   cpuUsage@t09 load
[g09] #macro(arrivals) [q09] #macro(queue) [p09] #macro(service) [t09] #macro(reports)

[gpt10] out : throughput load
components : g10@Generator q10@Queue p10@CPU t10@Transducer
link : out@g10 in@q10   out@g10 arrived@t10   out@q10 in@p10   out@p10 done@q10
link : out@p10 solved@t10   throughput@t10 throughput   cpuUsage@t10 load
[g10] #macro(arrivals) [q10] #macro(queue) [p10] #macro(service) [t10] #macro(reports)

[gpt11] out : throughput load
components : g11@Generator q11@Queue p11@CPU t11@Transducer
link : out@g11 in@q11   out@g11 arrived@t11   out@q11 in@p11   out@p11 done@q11
link : out@p11 solved@t11   throughput@t11 throughput   cpuUsage@t11 load
[g11] #macro(arrivals) [q11] #macro(queue) [p11] #macro(service) [t11] #macro(reports)

[gpt12] out : throughput load
components : g12@Generator q12@Queue p12@CPU t12@Transducer
link : out@g12 in@q12   out@g12 arrived@t12   out@q12 in@p12   out@p12 done@q12
link : out@p12 solved@t12   throughput@t12 throughput   cpuUsage@t12 load
[g12] #macro(arrivals) [q12] #macro(queue) [p12] #macro(service) [t12] #macro(reports)

[gpt13] out : throughput load
components : g13@Generator q13@Queue p13@CPU t13@Transducer
link : out@g13 in@q13   out@g13 arrived@t13   out@q13 in@p13   out@p13 done@q13
link : out@p13 solved@t13   throughput@t13 throughput   cpuUsage@t13 load
[g13] #macro(arrivals) [q13] #macro(queue) [p13] #macro(service) [t13] #macro(reports)

[gpt14] out : throughput load
components : g14@Generator q14@Queue p14@CPU t14@Transducer
link : out@g14 in@q14   out@g14 arrived@t14   out@q14 in@p14   out@p14 done@q14
link : out@p14 solved@t14   throughput@t14 throughput   cpuUsage@t14 load
[g14] #macro(arrivals) [q14] #macro(queue) [p14] #macro(service) [t14] #macro(reports)

[gpt15] out : throughput load
components : g15@Generator q15@Queue p15@CPU t15@Transducer
link : out@g15 in@q15   out@g15 arrived@t15   out@q15 in@p15   out@p15 done@q15
link : out@p15 solved@t15   throughput@t15 throughput   cpuUsage@t15 load
[g15] #macro(arrivals) [q15] #macro(queue) [p15] #macro(service) [t15] #macro(reports)

[gpt16] out : throughput load
components : g16@Generator q16@Queue p16@CPU t16@Transducer
link : out@g16 in@q16   out@g16 arrived@t16   out@q16 in@p16   out@p16 done@q16
link : out@p16 solved@t16   throughput@t16 throughput   cpuUsage@t16 load
[g16] #macro(arrivals) [q16] #macro(queue) [p16] #macro(service) [t16] #macro(reports)

[gpt17] out : throughput load
components : g17@Generator q17@Queue p17@CPU t17@Transducer
link : out@g17 in@q17   out@g17 arrived@t17   out@q17 in@p17   out@p17 done@q17
link : out@p17 solved@t17   throughput@t17 throughput   cpuUsage@t17 load
[g17] #macro(arrivals) [q17] #macro(queue) [p17] #macro(service) [t17] #macro(reports)

[gpt18] out : throughput load
components : g18@Generator q18@Queue p18@CPU t18@Transducer
link : out@g18 in@q18   out@g18 arrived@t18   out@q18 in@p18   out@p18 done@q18
link : out@p18 solved@t18   throughput@t18 throughput   cpuUsage@t18 load
[g18] #macro(arrivals) [q18] #macro(queue) [p18] #macro(service) [t18] #macro(reports)

[gpt19] out : throughput load
components : g19@Generator q19@Queue p19@CPU t19@Transducer
link : out@g19 in@q19   out@g19 arrived@t19   out@q19 in@p19   out@p19 done@q19
link : out@p19 solved@t19   throughput@t19 throughput   cpuUsage@t19 load
[g19] #macro(arrivals) [q19] #macro(queue) [p19] #macro(service) [t19] #macro(reports)

[gpt20] out : throughput load
components : g20@Generator q20@Queue p20@CPU t20@Transducer
link : out@g20 in@q20   out@g20 arrived@t20   out@q20 in@p20   out@p20 done@q20
link : out@p20 solved@t20   throughput@t20 throughput   cpuUsage@t20 load
[g20] #macro(arrivals) [q20] #macro(queue) [p20] #macro(service) [t20] #macro(reports)

[gpt21] out : throughput load
components : g21@Generator q21@Queue p21@CPU t21@Transducer
link : out@g21 in@q21   out@g21 arrived@t21   out@q21 in@p21   out@p21 done@q21
link : out@p21 solved@t21   throughput@t21 throughput   cpuUsage@t21 load
[g21] #macro(arrivals) [q21] #macro(queue) [p21] #macro(service) [t21] #macro(reports)

[gpt22] out : throughput load
components : g22@Generator q22@Queue p22@CPU t22@Transducer
link : out@g22 in@q22   out@g22 arrived@t22   out@q22 in@p22   out@p22 done@q22
link : out@p22 solved@t22   throughput@t22 throughput   cpuUsage@t22 load
[g22] #macro(arrivals) [q22] #macro(queue) [p22] #macro(service) [t22] #macro(reports)

[gpt23] out : throughput load
components : g23@Generator q23@Queue p23@CPU t23@Transducer
link : out@g23 in@q23   out@g23 arrived@t23   out@q23 in@p23   out@p23 done@q23
link : out@p23 solved@t23   throughput@t23 throughput   cpuUsage@t23 load
[g23] #macro(arrivals) [q23] #macro(queue) [p23] #macro(service) [t23] #macro(reports)

[gpt24] out : throughput load
components : g24@Generator q24@Queue p24@CPU t24@Transducer
link : out@g24 in@q24   out@g24 arrived@t24   out@q24 in@p24   out@p24 done@q24
link : out@p24 solved@t24   throughput@t24 throughput   cpuUsage@t24 load
[g24] #macro(arrivals) [q24] #macro(queue) [p24] #macro(service) [t24] #macro(reports)

[gpt25] out : throughput load
components : g25@Generator q25@Queue p25@CPU t25@Transducer
link : out@g25 in@q25   out@g25 arrived@t25   out@q25 in@p25   out@p25 done@q25
link : out@p25 solved@t25   throughput@t25 throughput   cpuUsage@t25 load
[g25] #macro(arrivals) [q25] #macro(queue) [p25] #macro(service) [t25] #macro(reports)

[gpt26] out : throughput load
components : g26@Generator q26@Queue p26@CPU t26@Transducer
link : out@g26 in@q26   out@g26 arrived@t26   out@q26 in@p26   out@p26 done@q26
link : out@p26 solved@t26   throughput@t26 throughput   cpuUsage@t26 load
[g26] #macro(arrivals) [q26] #macro(queue) [p26] #macro(service) [t26] #macro(reports)

[gpt27] out : throughput load
components : g27@Generator q27@Queue p27@CPU t27@Transducer
link : out@g27 in@q27   out@g27 arrived@t27   out@q27 in@p27   out@p27 done@q27
link : out@p27 solved@t27   throughput@t27 throughput   cpuUsage@t27 load
[g27] #macro(arrivals) [q27] #macro(queue) [p27] #macro(service) [t27] #macro(reports)

[gpt28] out : throughput load
components : g28@Generator q28@Queue p28@CPU t28@Transducer
link : out@g28 in@q28   out@g28 arrived@t28   out@q28 in@p28   out@p28 done@q28
link : out@p28 solved@t28   throughput@t28 throughput   cpuUsage@t28 load
[g28] #macro(arrivals) [q28] #macro(queue) [p28] #macro(service) [t28] #macro(reports)

[gpt29] out : throughput load
components : g29@Generator q29@Queue p29@CPU t29@Transducer
link : out@g29 in@q29   out@g29 arrived@t29   out@q29 in@p29   out@p29 done@q29
link : out@p29 solved@t29   throughput@t29 throughput   cpuUsage@t29 load
[g29] #macro(arrivals) [q29] #macro(queue) [p29] #macro(service) [t29] #macro(reports)

[gpt30] out : throughput load
components : g30@Generator q30@Queue p30@CPU t30@Transducer
link : out@g30 in@q30   out@g30 arrived@t30   out@q30 in@p30   out@p30 done@q30
link : out@p30 solved@t30   throughput@t30 throughput   cpuUsage@t30 load
[g30] #macro(arrivals) [q30] #macro(queue) [p30] #macro(service) [t30] #macro(reports)

[gpt31] out : throughput load
components : g31@Generator q31@Queue p31@CPU t31@Transducer
link : out@g31 in@q31   out@g31 arrived@t31   out@q31 in@p31   out@p31 done@q31
link : out@p31 solved@t31   throughput@t31 throughput   cpuUsage@t31 load
[g31] #macro(arrivals) [q31] #macro(queue) [p31] #macro(service) [t31] #macro(reports)

[gpt32] out : throughput load
components : g32@Generator q32@Queue p32@CPU t32@Transducer
link : out@g32 in@q32   out@g32 arrived@t32   out@q32 in@p32   out@p32 done@q32
link : out@p32 solved@t32   throughput@t32 throughput   cpuUsage@t32 load
[g32] #macro(arrivals) [q32] #macro(queue) [p32] #macro(service) [t32] #macro(reports)

[gpt33] out : throughput load
components : g33@Generator q33@Queue p33@CPU t33@Transducer
link : out@g33 in@q33   out@g33 arrived@t33   out@q33 in@p33   out@p33 done@q33
link : out@p33 solved@t33   throughput@t33 throughput   cpuUsage@t33 load
[g33] #macro(arrivals) [q33] #macro(queue) [p33] #macro(service) [t33] #macro(reports)

[gpt34] out : throughput load
components : g34@Generator q34@Queue p34@CPU t34@Transducer
link : out@g34 in@q34   out@g34 arrived@t34   out@q34 in@p34   out@p34 done@q34
link : out@p34 solved@t34   throughput@t34 throughput   cpuUsage@t34 load
[g34] #macro(arrivals) [q34] #macro(queue) [p34] #macro(service) [t34] #macro(reports)

[gpt35] out : throughput load
components : g35@Generator q35@Queue p35@CPU t35@Transducer
link : out@g35 in@q35   out@g35 arrived@t35   out@q35 in@p35   out@p35 done@q35
link : out@p35 solved@t35   throughput@t35 throughput   cpuUsage@t35 load
[g35] #macro(arrivals) [q35] #macro(queue) [p35] #macro(service) [t35] #macro(reports)

[gpt36] out : throughput load
components : g36@Generator q36@Queue p36@CPU t36@Transducer
link : out@g36 in@q36   out@g36 arrived@t36   out@q36 in@p36   out@p36 done@q36
link : out@p36 solved@t36   throughput@t36 throughput   cpuUsage@t36 load
[g36] #macro(arrivals) [q36] #macro(queue) [p36] #macro(service) [t36] #macro(reports)

[gpt37] out : throughput load
components : g37@Generator q37@Queue p37@CPU t37@Transducer
link : out@g37 in@q37   out@g37 arrived@t37   out@q37 in@p37   out@p37 done@q37
link : out@p37 solved@t37   throughput@t37 throughput   cpuUsage@t37 load
[g37] #macro(arrivals) [q37] #macro(queue) [p37] #macro(service) [t37] #macro(reports)

[gpt38] out : throughput load
components : g38@Generator q38@Queue p38@CPU t38@Transducer
link : out@g38 in@q38   out@g38 arrived@t38   out@q38 in@p38   out@p38 done@q38
link : out@p38 solved@t38   throughput@t38 throughput   cpuUsage@t38 load
[g38] #macro(arrivals) [q38] #macro(queue) [p38] #macro(service) [t38] #macro(reports)

[gpt39] out : throughput load
components : g39@Generator q39@Queue p39@CPU t39@Transducer
link : out@g39 in@q39   out@g39 arrived@t39   out@q39 in@p39   out@p39 done@q39
link : out@p39 solved@t39   throughput@t39 throughput   cpuUsage@t39 load
[g39] #macro(arrivals) [q39] #macro(queue) [p39] #macro(service) [t39] #macro(reports)

[gpt40] out : throughput load
components : g40@Generator q40@Queue p40@CPU t40@Transducer
link : out@g40 in@q40   out@g40 arrived@t40   out@q40 in@p40   out@p40 done@q40
link : out@p40 solved@t40   throughput@t40 throughput   cpuUsage@t40 load
[g40] #macro(arrivals) [q40] #macro(queue) [p40] #macro(service) [t40] #macro(reports)

[gpt41] out : throughput load
components : g41@Generator q41@Queue p41@CPU t41@Transducer
link : out@g41 in@q41   out@g41 arrived@t41   out@q41 in@p41   out@p41 done@q41
link : out@p41 solved@t41   throughput@t41 throughput   cpuUsage@t41 load
[g41] #macro(arrivals) [q41] #macro(queue) [p41] #macro(service) [t41] #macro(reports)

[gpt42] out : throughput load
components : g42@Generator q42@Queue p42@CPU t42@Transducer
link : out@g42 in@q42   out@g42 arrived@t42   out@q42 in@p42   out@p42 done@q42
link : out@p42 solved@t42   throughput@t42 throughput   cpuUsage@t42 load
[g42] #macro(arrivals) [q42] #macro(queue) [p42] #macro(service) [t42] #macro(reports)

[gpt43] out : throughput load
components : g43@Generator q43@Queue p43@CPU t43@Transducer
link : out@g43 in@q43   out@g43 arrived@t43   out@q43 in@p43   out@p43 done@q43
link : out@p43 solved@t43   throughput@t43 throughput   cpuUsage@t43 load
[g43] #macro(arrivals) [q43] #macro(queue) [p43] #macro(service) [t43] #macro(reports)

[gpt44] out : throughput load
components : g44@Generator q44@Queue p44@CPU t44@Transducer
link : out@g44 in@q44   out@g44 arrived@t44   out@q44 in@p44   out@p44 done@q44
link : out@p44 solved@t44   throughput@t44 throughput   cpuUsage@t44 load
[g44] #macro(arrivals) [q44] #macro(queue) [p44] #macro(service) [t44] #macro(reports)

[gpt45] out : throughput load
components : g45@Generator q45@Queue p45@CPU t45@Transducer
link : out@g45 in@q45   out@g45 arrived@t45   out@q45 in@p45   out@p45 done@q45
link : out@p45 solved@t45   throughput@t45 throughput   cpuUsage@t45 load
[g45] #macro(arrivals) [q45] #macro(queue) [p45] #macro(service) [t45] #macro(reports)

[gpt46] out : throughput load
components : g46@Generator q46@Queue p46@CPU t46@Transducer
link : out@g46 in@q46   out@g46 arrived@t46   out@q46 in@p46   out@p46 done@q46
link : out@p46 solved@t46   throughput@t46 throughput   cpuUsage@t46 load
[g46] #macro(arrivals) [q46] #macro(queue) [p46] #macro(service) [t46] #macro(reports)

[gpt47] out : throughput load
components : g47@Generator q47@Queue p47@CPU t47@Transducer
link : out@g47 in@q47   out@g47 arrived@t47   out@q47 in@p47   out@p47 done@q47
link : out@p47 solved@t47   throughput@t47 throughput   cpuUsage@t47 load
[g47] #macro(arrivals) [q47] #macro(queue) [p47] #macro(service) [t47] #macro(reports)

[gpt48] out : throughput load
components : g48@Generator q48@Queue p48@CPU t48@Transducer
link : out@g48 in@q48   out@g48 arrived@t48   out@q48 in@p48   out@p48 done@q48
link : out@p48 solved@t48   throughput@t48 throughput   cpuUsage@t48 load
[g48] #macro(arrivals) [q48] #macro(queue) [p48] #macro(service) [t48] #macro(reports)
