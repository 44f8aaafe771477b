LHSTITL Loss of cooling
LHSOBS  100
LHSREPS 3
LHSSEED 15965
LHSRPTS CORR
LHSOUT  cooling.lsp
LHSMSG  cooling.lmo
Dataset:
$ Failure probabilities on demand, by their mean and error factor.
PUMP-A       LOGNORMAL 3E-3 5
PUMP-B       LOGNORMAL 3E-3 5
VALVE        LOGNORMAL 2E-5 10
OPERATOR     LOGUNIFORM 1E-2 3E-1
COMMON-CAUSE TRIANGULAR 0.01 0.05 0.15
DEMANDS      CONSTANT 2
$ The pumps are of one make.
CORRELATE PUMP-A PUMP-B 0.7
