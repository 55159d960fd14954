using YeastSweep.Cli;
using YeastSweep.Cli.Shell;

WarmUp.Start(args is [string verb, ..] ? verb : null);
using var interrupts = new Interrupts();
using var terminal = Terminal.OfProcess(interrupts.Token);
return Tool.Run(args, terminal);
