import io.github.jlockdep.Lockdep;
import io.github.jlockdep.Scope;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.net.InetAddress;
import java.net.Socket;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/**
 * An echo server whose handler sleeps on the event loop. Run it with rules=netty.rules, which
 * declares Netty's own short locks non-blocking.
 */
public class NettyEventLoop {
  @ChannelHandler.Sharable
  static final class Echo extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) throws Exception {
      if (((ByteBuf) message).getByte(0) == 'z') {
        Thread.sleep(10); // invalid-wait-context: every connection of this loop stands still.
      }
      context.writeAndFlush(message);
    }
  }

  static void runNonBlocking(Runnable loop) {
    try (Scope wholeRun = Lockdep.nonBlockingThread()) {
      loop.run();
    }
  }

  public static void main(String[] args) throws Exception {
    ThreadFactory threads = loop -> new Thread(() -> runNonBlocking(loop), "event-loop");
    EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, threads, NioIoHandler.newFactory());
    try (Socket client = new Socket()) {
      Channel server =
          new ServerBootstrap()
              .group(group)
              .channel(NioServerSocketChannel.class)
              .childHandler(new Echo())
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      client.connect(server.localAddress());
      for (char request : "az".toCharArray()) {
        client.getOutputStream().write(request);
        System.out.println((char) client.getInputStream().read());
      }
    } finally {
      group.shutdownGracefully(0, 1, TimeUnit.SECONDS).sync();
    }
  }
}
