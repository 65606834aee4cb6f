<% var page = lum_xpath.getMaps("//data/row")[0]; if (page) { %>
  <section class="welcome">
    <div>
      <h1>Learn to make things</h1>
      <% print(page.content || ""); %>
    </div>
    <img src="${lum_url('img/building.svg')}" alt="" width="480" height="340">
  </section>
<% } %>
