<suites tests="0"><suite name="Empty" timeout="PT5M" /></suites>
