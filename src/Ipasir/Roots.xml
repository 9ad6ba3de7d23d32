<!-- What is made by name or by reflection, and so looks unused to the compiler. -->
<linker>
  <assembly fullname="Akka">
    <namespace fullname="Akka.Actor" />
    <namespace fullname="Akka.Dispatch" />
    <namespace fullname="Akka.Dispatch.MessageQueues" />
    <namespace fullname="Akka.Event" />
    <type fullname="Akka.Serialization.ByteArraySerializer" />
  </assembly>
  <assembly fullname="ActorSat.Nodes">
    <type fullname="ActorSat.Nodes.Runtime.InlineExecutorConfigurator" />
    <type fullname="ActorSat.Nodes.Runtime.LocalSerializer" />
    <type fullname="ActorSat.Nodes.Runtime.PropsFactory*" />
    <type fullname="ActorSat.Nodes.Runtime.SheddingMailbox*" />
  </assembly>
  <assembly fullname="ActorSat.Solver">
    <type fullname="ActorSat.Solver.Sharing.*" />
  </assembly>
</linker>
