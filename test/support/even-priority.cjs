// A gateway's indexing threads give way to its searches by a low priority. Beside other tests they would give way to
// those too, and a write would take many times as long. This is loaded first in each thread, and keeps all equal.
require('node:os').setPriority = () => {};
require('node:module').syncBuiltinESMExports();
