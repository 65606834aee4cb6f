import { launch, LONG_RUN, nodeCommand } from './processes';
import { RunningPortal } from './running-portal';

/** Left by an earlier file of this worker. It ends with the worker. */
let idle;

/** Resolves once the server has done it, or has ended. */
function ask({ child, exited }, command, env) {
  const done = new Promise((resolve) => {
    child.on('message', function hear(answered) {
      if (answered !== command) return;
      child.off('message', hear);
      resolve();
    });
  });
  child.send({ command, env });
  return Promise.race([done, exited]);
}

/** A production server in a process that earlier portals have warmed up. Started again, it gets a new process. */
export class WarmPortal extends RunningPortal {
  #served;

  launch(command, cwd) {
    if (this.process) return super.launch(command, cwd);
    const server = idle ?? launch([], {}, nodeCommand(LONG_RUN, 'test/support/warm-server.js'), cwd, 'ipc');
    idle = undefined;
    server.output = '';
    this.#served = ask(server, 'serve', this.env);
    return server;
  }

  async stop(signal = 'SIGINT') {
    const served = this.#served;
    if (!served) return this.process === idle ? undefined : super.stop(signal);
    this.#served = undefined;
    this.process.child.kill(signal);
    await served;
    if (this.process.child.connected) idle = this.process;
  }
}
