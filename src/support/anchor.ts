// Connections and threads that a BindableFunction's callback starts belong to the script that set the callback, which
// is this module. threads.ts uses this to start work that outlives the calling script.
const gate = new Instance("BindableFunction");
gate.OnInvoke = (work: () => void) => work();

export = gate;
