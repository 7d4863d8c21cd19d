<?xml version="1.0" encoding="utf-8"?>
<server name="db-02" environment="production">
  <network>
    <adapter name="eth0" address="192.0.2.17" />
    <adapter name="eth1" address="198.51.100.17" />
    <dns>192.0.2.2</dns>
    <dns>192.0.2.3</dns>
  </network>
  <firewall enabled="true">
    <rule port="22" action="allow" />
    <rule port="5432" action="allow" />
  </firewall>
  <logging level="warning">
    <file path="/var/log/db.log" keepDays="30" />
    <syslog host="logs.example.com" />
  </logging>
  <database name="orders" maxConnections="200">
    <backup schedule="02:00">
      <target>/mnt/backup/orders</target>
    </backup>
  </database>
</server>
