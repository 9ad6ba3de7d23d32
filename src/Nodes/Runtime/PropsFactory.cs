using Akka.Actor;

namespace ActorSat.Nodes.Runtime;

/// <summary>Makes <see cref="Props"/> from a plain function. Props.Create compiles expressions, which is slow.</summary>
internal static class PropsFactory
{
    /// <param name="create">It runs later, as the new actor: it must not read Self, Sender, Context or a changing field.</param>
    public static Props Of<T>(Func<T> create) where T : ActorBase => Props.CreateBy(new Producer<T>(create));

    private sealed class Producer<T>(Func<T> create) : IIndirectActorProducer where T : ActorBase
    {
        public Type ActorType => typeof(T);

        public ActorBase Produce() => create();

        public void Release(ActorBase actor)
        {
        }
    }
}
