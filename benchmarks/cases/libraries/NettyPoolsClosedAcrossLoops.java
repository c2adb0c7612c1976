// expect: circular-dependency
// mentions: FixedChannelPool close
// tags: frontier
// deps: io.netty:netty-transport:4.1.29.Final
// fixed: io.netty:netty-transport:4.1.45.Final
// prove: hang
// source: https://github.com/netty/netty/issues/8238

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.DefaultEventLoopGroup;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.local.LocalChannel;
import io.netty.channel.pool.AbstractChannelPoolHandler;
import io.netty.channel.pool.AbstractChannelPoolMap;
import io.netty.channel.pool.FixedChannelPool;
import java.util.concurrent.TimeUnit;

/**
 * Closing a pool waits for a task on the pool's own event loop. Two loops that each drop a pool of
 * the other wait for each other, with no lock between them.
 */
public class NettyPoolsClosedAcrossLoops {
  static class Pools extends AbstractChannelPoolMap<EventLoop, FixedChannelPool> {
    @Override
    protected FixedChannelPool newPool(EventLoop owner) {
      Bootstrap client = new Bootstrap().group(owner).channel(LocalChannel.class);
      return new FixedChannelPool(
          client,
          new AbstractChannelPoolHandler() {
            @Override
            public void channelCreated(Channel channel) {}
          },
          4);
    }

    void drop(EventLoop owner) {
      Scenario.meet();
      remove(owner);
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new DefaultEventLoopGroup(2);
    EventLoop first = loops.next();
    EventLoop second = loops.next();
    Pools pools = new Pools();
    pools.get(first);
    pools.get(second);

    Scenario.run(
        args,
        () -> first.submit(() -> pools.drop(second)).sync(),
        () -> second.submit(() -> pools.drop(first)).sync());
    loops.shutdownGracefully(100, 1_000, TimeUnit.MILLISECONDS).sync();
  }
}
