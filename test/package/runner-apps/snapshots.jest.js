jest.retryTimes(1);
require("./snapshots.cjs")({ describe, test, expect });
