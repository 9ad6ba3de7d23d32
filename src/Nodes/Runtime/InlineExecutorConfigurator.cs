using Akka.Configuration;
using Akka.Dispatch;

namespace ActorSat.Nodes.Runtime;

/// <summary>Runs an idle actor's mailbox on the thread that sends it a message. hocon/akka.conf names this type.</summary>
internal sealed class InlineExecutorConfigurator(Config config, IDispatcherPrerequisites prerequisites)
    : ExecutorServiceConfigurator(config, prerequisites)
{
    public override ExecutorService Produce(string id) => new InlineExecutor(id);

    private sealed class InlineExecutor(string id) : ExecutorService(id)
    {
        public override void Execute(IRunnable run) => run.Run();

        public override void Shutdown()
        {
        }
    }
}
