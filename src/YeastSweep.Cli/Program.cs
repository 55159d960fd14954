using YeastSweep.Cli;
using YeastSweep.Cli.Shell;

using var interrupts = new Interrupts();
using var terminal = Terminal.OfProcess(interrupts.Token);
return Tool.Run(args, terminal);
