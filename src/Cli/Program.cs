using ZonalFusion.Cli;

using var interrupt = new Interrupt();
using var output = new StandardOutput();
return App.Run(args, output, Terminal.ForConsole(), interrupt);
